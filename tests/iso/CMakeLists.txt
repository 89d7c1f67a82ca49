twoseek_suite(iso USES twoseek_iso_writer)
