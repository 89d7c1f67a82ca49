// Drives the two programs as a user would, and checks how they fail.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace twoseek::test {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second);
Words lines_of(const std::string& text);
bool contains(std::string_view text, std::string_view part);

// The first number under a key in a JSON object.
std::uint64_t json_number(const std::string& json, const std::string& key);

// Sorted.
Words names_in(const std::filesystem::path& folder);

// Runs a command that must succeed, and gives its output.
std::string output_of(const Words& command, std::string_view input = {});

// The failure must be one line on standard error that holds `part`, with nothing on standard output.
void check_refusal(const Outcome& outcome, int code, std::string_view part);

// Lines of made-up words, some far more common than others, and bytes that do not compress.
std::string made_up_prose(std::size_t size, unsigned seed);
std::string noise(std::size_t size, unsigned seed);

// A folder of sources with room beside it for what is made of them.
struct Workshop {
  explicit Workshop(const Files& files);

  // Masters `source` to `image`, without the reader.
  Outcome master(const Words& options = {}) const;
  void must_master(const Words& options = {}) const;

  // twoseek COMMAND IMAGE WORDS...
  Outcome reader(const std::string& command, const Words& words = {}, std::string_view input = {}) const;

  TempFolder folder;
  std::string source = folder / "source";
  std::string image = folder / "disc.iso";
};

}  // namespace twoseek::test
