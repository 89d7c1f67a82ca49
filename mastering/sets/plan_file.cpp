// A set's plan as text, so that the jobs that build its discs need not each work it out.
#include "mastering/sets/plan_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "reader/cli/kit/table.hpp"

namespace twoseek::mastering {

std::string format_plan(const Sources& sources, const SetPlan& plan) {
  std::vector<cli::Row> rows;
  rows.reserve(plan.discs.size());
  for (const PlannedDisc& disc : plan.discs) {
    rows.push_back({std::to_string(rows.size() + 1), std::to_string(disc.end - disc.first),
                    std::to_string(disc.bytes), fmt::format("{:016x}", plan.identity),
                    disc.end > disc.first ? sources.entry(disc.first).path : ""});
  }
  return cli::format_table(rows, "lrr");
}

SetPlan read_plan(const std::filesystem::path& file, const Sources& sources, const MasterOptions& options) {
  const auto refusal = [&](std::string_view problem) {
    return Error(Error::Kind::usage,
                 fmt::format("cannot use the plan {}: {}; save the output of --dry-run as a new one",
                             file.string(), problem));
  };
  std::ifstream in(file);
  if (!in) throw refusal(std::strerror(errno));

  SetPlan plan;
  std::size_t placed = 0;
  for (std::string line; std::getline(in, line);) {
    std::istringstream fields(line);
    std::size_t number = 0;
    std::size_t entries = 0;
    std::uint64_t bytes = 0;
    if (!(fields >> number >> entries >> bytes >> std::hex >> plan.identity) ||
        number != plan.discs.size() + 1) {
      throw refusal(fmt::format("line {0} does not describe disc {0}", plan.discs.size() + 1));
    }
    if (entries > sources.size() - placed) throw refusal("it has more documents than the sources have");
    plan.discs.push_back({placed, placed + entries, bytes});
    placed += entries;
  }
  if (plan.discs.empty()) throw refusal("it is empty");
  if (placed != sources.size() || plan.identity != set_identity(sources, options, plan.discs)) {
    throw refusal("it was made for other documents or options");
  }
  return plan;
}

}  // namespace twoseek::mastering
