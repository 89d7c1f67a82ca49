// libFuzzer's entry points. It passes over options that start with two dashes, so these are ours:
//   --target=NAME  --image=FILE (once or more)  --seeds=FOLDER (to write the seeds into)
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <iterator>
#include <span>

#include "tests/fuzz/targets.hpp"

namespace {

std::vector<std::string> images;
twoseek::fuzz::Target target;

std::vector<std::string> values_of(std::string_view option, std::span<char*> words) {
  std::vector<std::string> values;
  for (const std::string_view word : words) {
    if (word.starts_with(option)) values.emplace_back(word.substr(option.size()));
  }
  return values;
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  const std::span<char*> words(*argv, *argc);
  for (const std::string& path : values_of("--image=", words)) {
    std::ifstream file(path, std::ios::binary);
    images.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
  }
  const std::vector<std::string> names = values_of("--target=", words);
  if (names.size() != 1 || images.empty()) {
    std::cerr << "give --target=NAME and --image=FILE, as tests/fuzz/run does\n";
    std::exit(2);
  }
  target = twoseek::fuzz::make_target(names.front(), images);
  for (const std::string& folder : values_of("--seeds=", words)) {
    for (std::size_t i = 0; i < target.seeds.size(); ++i) {
      std::ofstream(folder + "/seed-" + std::to_string(i), std::ios::binary) << target.seeds[i];
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
