// The commands of twoseek.
#include "reader/cli/program.hpp"

namespace twoseek::cli {

Program reader_program() {
  return {.name = "twoseek",
          .summary = "Search and read an archive made by twoseek-master",
          .description = "Counting any phrase takes two reads of the disc, however large the archive.",
          .commands = {
              count_command(),
              grep_command(),
              search_command(),
              next_command(),
              ls_command(),
              cat_command(),
              extract_command(),
              info_command(),
              verify_command(),
              simulate_command(),
              measure_command(),
              page_command(),
          }};
}

}  // namespace twoseek::cli
