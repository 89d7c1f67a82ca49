// Runs real queries through the real reader on a modelled drive.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "reader/simulate/series.hpp"
#include "twoseek/device.hpp"

namespace twoseek::simulate {

// "open", "count", "first-hit" and "ten-hits".
std::vector<std::string> operation_names();

struct Workload {
  std::vector<std::string> phrases;
  std::vector<std::string> operations = operation_names();
  // Otherwise the reader's cache and the drive's buffer are emptied before each query. Either way, the head
  // starts where the last query left it.
  bool warm = false;
};

// One series for each operation, each on a newly opened archive. `ran` is called after every query.
std::vector<Series> run_queries(const std::vector<std::shared_ptr<Device>>& discs, const DriveProfile& drive,
                                const Workload& workload, const std::function<void()>& ran = {});

}  // namespace twoseek::simulate
