# open_url() is left open: a program links twoseek_http or twoseek_no_http for it.
twoseek_room(twoseek_devices USES twoseek_drives)
