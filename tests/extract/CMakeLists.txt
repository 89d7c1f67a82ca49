if(NOT TWOSEEK_MASTERING)
  return()
endif()
twoseek_suite(extract USES twoseek_extract twoseek_test_samples)
