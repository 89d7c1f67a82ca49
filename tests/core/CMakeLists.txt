twoseek_suite(core)
