twoseek_suite(study SLOW USES twoseek_study)
add_dependencies(test_study twoseek twoseek-master)
