twoseek_suite(drives USES twoseek_drives twoseek_measure)
