// The results of `simulate` as a page with plots.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reader/simulate/head_path.hpp"
#include "reader/simulate/series.hpp"

namespace twoseek::cli {

struct Simulation {
  std::string subject;  // an archive's label, or a recording's name
  std::string method;   // a sentence on what was run
  simulate::DiscLayout layout;
  std::vector<simulate::Series> results;  // drive by drive, with the same operations for each
  std::size_t drives = 0;
};

std::string simulation_report(const Simulation& simulation);

}  // namespace twoseek::cli
