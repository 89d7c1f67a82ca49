twoseek_suite(damage USES twoseek_fuzzing)
add_subdirectory(programs)
