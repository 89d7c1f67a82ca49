// Run by the build: writes both programs' manual pages and completions below the folder given.
#include <filesystem>
#include <fstream>
#include <iostream>

#include "mastering/cli/program.hpp"
#include "mastering/package/manual.hpp"
#include "reader/cli/program.hpp"

namespace {

void save(const std::filesystem::path& path, const std::string& text) {
  std::filesystem::create_directories(path.parent_path());
  if (!(std::ofstream(path) << text << std::flush)) throw std::runtime_error("cannot write " + path.string());
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace twoseek::cli;
  if (argc != 2) throw std::runtime_error("usage: twoseek_describe SHARE_FOLDER");
  const std::filesystem::path share = argv[1];
  for (const Program& program : {reader_program(), master_program()}) {
    save(share / "man/man1" / (program.name + ".1"), manual_page(program));
    save(share / "bash-completion/completions" / program.name, bash_completion(program));
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
