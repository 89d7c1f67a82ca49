// The twoseek program.
#include "reader/cli/program.hpp"

int main(int argc, char** argv) {
  return twoseek::cli::run_program(twoseek::cli::reader_program(), argc, argv);
}
