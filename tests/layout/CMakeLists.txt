twoseek_suite(layout)
