// The fuzz targets: one for each parser of what a stranger may have written.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace twoseek::fuzz {

struct Target {
  std::vector<std::string> seeds;
  std::function<void(std::string_view input)> run;  // a finding is a crash, a hang or an exception
};

std::vector<std::string> target_names();

// `images` are small and sound, with several pages and blocks, and outlive the target, which makes parts of
// them lie.
Target make_target(std::string_view name, const std::vector<std::string>& images);

}  // namespace twoseek::fuzz
