// The twoseek-master program.
#include "mastering/cli/program.hpp"

int main(int argc, char** argv) {
  return twoseek::cli::run_program(twoseek::cli::master_program(), argc, argv);
}
