if(NOT TWOSEEK_MASTERING)
  return()
endif()
twoseek_room(twoseek_test_samples USES twoseek_test_support twoseek_unpack)
