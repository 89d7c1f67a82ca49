// Sums up a list of measurements.
#pragma once

#include <vector>

namespace twoseek::drives {

// Percentiles are by nearest rank, so each is one of the values.
struct Spread {
  double mean = 0;
  double median = 0;
  double p99 = 0;
  double worst = 0;
};

// All zero for no values.
Spread spread_of(std::vector<double> values);

}  // namespace twoseek::drives
