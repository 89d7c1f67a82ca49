# Only where SQLite and Xapian are installed, and only when asked for.
find_package(fmt REQUIRED)
pkg_check_modules(rivals QUIET IMPORTED_TARGET sqlite3 xapian-core libzstd)
if(NOT rivals_FOUND)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bench_engines EXCLUDE_FROM_ALL ${sources})
target_link_libraries(bench_engines PRIVATE twoseek::reader twoseek_store twoseek_plots fmt::fmt PkgConfig::rivals)
set_target_properties(bench_engines PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
twoseek_defaults(bench_engines)
add_dependencies(bench_programs bench_engines)
