// Runs a program as a user would.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace twoseek::test {

inline const std::string reader_program = TWOSEEK_BIN_DIR "/twoseek";
inline const std::string master_program = TWOSEEK_BIN_DIR "/twoseek-master";

struct Outcome {
  int code = 0;  // 128 plus the signal's number, if one ended it
  std::string out;
  std::string err;
};

// The first word is looked up on the PATH. No shell is involved.
Outcome run(const std::vector<std::string>& command, std::string_view input = {});

}  // namespace twoseek::test
