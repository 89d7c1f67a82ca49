// The results of running one operation for a list of queries on one drive.
#include "reader/simulate/series.hpp"

#include <functional>

namespace twoseek::simulate {

void Run::add(std::size_t disc, const DriveCost& spent, const std::vector<TimedRead>& reads) {
  for (TimedRead read : reads) {
    read.start_seconds = read.start_seconds - reads.front().start_seconds + cost.seconds();
    steps.push_back({disc, read});
  }
  cost += spent;
}

Summary summarise(const Series& series) {
  const auto spread = [&](auto figure) {
    std::vector<double> values;
    values.reserve(series.runs.size());
    for (const Run& run : series.runs) values.push_back(static_cast<double>(std::invoke(figure, run.cost)));
    return drives::spread_of(std::move(values));
  };
  return {spread(&DriveCost::reads),
          spread(&DriveCost::seeks),
          spread(&DriveCost::bytes),
          spread(&DriveCost::seek_seconds),
          spread(&DriveCost::rotation_seconds),
          spread(&DriveCost::transfer_seconds),
          spread(&DriveCost::seconds)};
}

}  // namespace twoseek::simulate
