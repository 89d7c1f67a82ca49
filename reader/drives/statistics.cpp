// Sums up a list of measurements.
#include "reader/drives/statistics.hpp"

#include <algorithm>
#include <numeric>

namespace twoseek::drives {

Spread spread_of(std::vector<double> values) {
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  const auto percentile = [&](std::size_t percent) {
    return values[(values.size() * percent + 99) / 100 - 1];
  };
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  return {sum / static_cast<double>(values.size()), percentile(50), percentile(99), values.back()};
}

}  // namespace twoseek::drives
