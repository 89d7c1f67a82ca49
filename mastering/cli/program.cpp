// The commands of twoseek-master.
#include "mastering/cli/program.hpp"

namespace twoseek::cli {

Program master_program() {
  return {.name = "twoseek-master",
          .summary = "Turn documents into a searchable ISO image",
          .commands = {
              master_command(),
              study_command(),
          }};
}

}  // namespace twoseek::cli
