// A set's plan as text, so that the jobs that build its discs need not each work it out.
#pragma once

#include <filesystem>
#include <string>

#include "mastering/sets/plan.hpp"

namespace twoseek::mastering {

// A line a disc: its number, expected bytes, the set's identity, the numbers of its entries, and its first
// path.
std::string format_plan(const Sources& sources, const SetPlan& plan);

// Throws Error unless the file holds a plan that was made for these documents and options.
SetPlan read_plan(const std::filesystem::path& file, const Sources& sources, const MasterOptions& options);

}  // namespace twoseek::mastering
