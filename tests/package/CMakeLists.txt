if(NOT TWOSEEK_INSTALL)
  return()
endif()

twoseek_suite(package SLOW)
add_dependencies(test_package programs)
target_compile_definitions(test_package PRIVATE TWOSEEK_BUILD_DIR="${PROJECT_BINARY_DIR}"
                                                TWOSEEK_HAS_PAGE=$<TARGET_EXISTS:twoseek_page>
                                                TWOSEEK_HAS_DISC_READER=$<TARGET_EXISTS:twoseek_disc_reader>)
# It compiles the whole library once more, so it should not be the last to start.
set_tests_properties(package PROPERTIES COST 1000)
