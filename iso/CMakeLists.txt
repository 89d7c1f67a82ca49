# Two targets, so that the reader links no libarchive. The locator also compiles to WebAssembly.
add_library(twoseek_iso_locator STATIC directory.cpp locator.cpp)
twoseek_defaults(twoseek_iso_locator)

if(TWOSEEK_MASTERING)
  pkg_check_modules(archive REQUIRED IMPORTED_TARGET libarchive)
  pkg_check_modules(icu REQUIRED IMPORTED_TARGET icu-uc)
  add_library(twoseek_iso_writer STATIC names.cpp plain_names.cpp stamp.cpp writer.cpp)
  target_link_libraries(twoseek_iso_writer PUBLIC twoseek_iso_locator PRIVATE PkgConfig::archive PkgConfig::icu)
  twoseek_defaults(twoseek_iso_writer)
endif()
