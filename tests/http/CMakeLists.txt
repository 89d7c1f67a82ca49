twoseek_suite(http USES twoseek_http)
