twoseek_suite(sets SLOW USES twoseek_sets)
add_dependencies(test_sets twoseek twoseek-master)
