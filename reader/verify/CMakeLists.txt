twoseek_room(twoseek_verify USES twoseek_core)
