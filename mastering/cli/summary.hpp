// Tells what was made and what to do with it.
#pragma once

#include <cstdint>
#include <filesystem>

#include "mastering/cli/settings.hpp"

namespace twoseek::cli {

struct BuiltImage {
  std::filesystem::path path;
  mastering::Summary summary;
  std::uint64_t warnings = 0;
  double seconds = 0;
};

void print_summary(const BuiltImage& image, const MasterSettings& settings);

// Follows the last summary.
void print_next_steps(const BuiltImage& image, const MasterSettings& settings);

void print_plan(const mastering::Sources& sources, const mastering::SetPlan& plan,
                const MasterSettings& settings);

}  // namespace twoseek::cli
