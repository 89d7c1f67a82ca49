twoseek_suite(study USES twoseek_study)
add_dependencies(test_study twoseek twoseek-master)
