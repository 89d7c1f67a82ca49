// Runs real queries through the real reader on a modelled drive.
#include "reader/simulate/queries.hpp"

#include <algorithm>
#include <array>

#include "twoseek/archive.hpp"

namespace twoseek::simulate {
namespace {

void take_hits(const Archive& archive, const std::string& phrase, std::uint64_t limit) {
  for ([[maybe_unused]] const Hit& hit : archive.hits(phrase, {.limit = limit})) {
  }
}

struct Operation {
  const char* name;
  void (*ask)(const Archive&, const std::string& phrase);  // null for opening alone
};

constexpr std::array<Operation, 4> operations{{
    {"open", nullptr},
    {"count", [](const Archive& archive, const std::string& phrase) { archive.count(phrase); }},
    {"first-hit", [](const Archive& archive, const std::string& phrase) { take_hits(archive, phrase, 1); }},
    {"ten-hits", [](const Archive& archive, const std::string& phrase) { take_hits(archive, phrase, 10); }},
}};

// A drive for each disc.
class Rack {
 public:
  Rack(const std::vector<std::shared_ptr<Device>>& discs, const DriveProfile& drive) : before_(discs.size()) {
    for (const auto& disc : discs) {
      drives_.push_back(std::make_shared<SimulatedDevice>(disc, drive, SimulationOptions{.trace = true}));
    }
  }

  std::vector<std::shared_ptr<Device>> devices() const { return {drives_.begin(), drives_.end()}; }

  void prepare(bool warm) {
    for (const auto& drive : drives_) warm ? drive->idle(pause_seconds) : drive->forget();
  }

  // What has been read since the last call.
  Run take(std::string query) {
    Run run{.query = std::move(query)};
    for (std::size_t disc = 0; disc < drives_.size(); ++disc) {
      const DriveCost spent = drives_[disc]->spent();
      run.add(disc, spent - before_[disc], drives_[disc]->take_trace());
      before_[disc] = spent;
    }
    return run;
  }

 private:
  std::vector<std::shared_ptr<SimulatedDevice>> drives_;
  std::vector<DriveCost> before_;
};

}  // namespace

std::vector<std::string> operation_names() {
  std::vector<std::string> names;
  names.reserve(operations.size());
  for (const Operation& operation : operations) names.emplace_back(operation.name);
  return names;
}

std::vector<Series> run_queries(const std::vector<std::shared_ptr<Device>>& discs, const DriveProfile& drive,
                                const Workload& workload, const std::function<void()>& ran) {
  std::vector<Series> results;
  for (const Operation& operation : operations) {
    if (std::ranges::count(workload.operations, operation.name) == 0) continue;
    Series& series = results.emplace_back(Series{drive, operation.name});
    Rack rack(discs, drive);
    const Archive archive(rack.devices(), {.costs = read_costs(drive)});
    Run opening = rack.take("");
    if (operation.ask == nullptr) {
      series.runs.push_back(std::move(opening));
      continue;
    }
    for (const std::string& phrase : workload.phrases) {
      if (!workload.warm) archive.clear_cache();
      rack.prepare(workload.warm);
      operation.ask(archive, phrase);
      series.runs.push_back(rack.take(phrase));
      if (ran) ran();
    }
  }
  return results;
}

}  // namespace twoseek::simulate
