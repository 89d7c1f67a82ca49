twoseek_suite(extras USES twoseek_extras)
