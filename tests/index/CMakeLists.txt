twoseek_suite(index)
