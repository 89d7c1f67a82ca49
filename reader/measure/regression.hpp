// Least squares for timings: no coefficient is negative, and a few wild rows do no harm.
#pragma once

#include <vector>

namespace twoseek::measure {

struct Observation {
  std::vector<double> terms;
  double value = 0;
  double scale = 1;  // errors count in proportion to this
};

// The coefficients that bring each row's weighted sum of terms closest to its value. Needs at least one row.
std::vector<double> regress(const std::vector<Observation>& rows);

}  // namespace twoseek::measure
