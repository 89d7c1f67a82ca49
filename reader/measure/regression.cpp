// Least squares for timings: no coefficient is negative, and a few wild rows do no harm.
#include "reader/measure/regression.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "reader/drives/statistics.hpp"

namespace twoseek::measure {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// Fixes the most negative coefficient at zero until none is left. LDLT gives zero for an empty column.
VectorXd solve_non_negative(MatrixXd normal, VectorXd right) {
  while (true) {
    VectorXd solution = normal.ldlt().solve(right);
    Index worst = 0;
    if (!(solution.minCoeff(&worst) < 0)) return solution;
    normal.row(worst).setZero();
    normal.col(worst).setZero();
    right[worst] = 0;
  }
}

}  // namespace

std::vector<double> regress(const std::vector<Observation>& rows) {
  constexpr int rounds = 8;
  constexpr double wild = 4;  // times the median error; rotation alone stays within 2

  const auto width = static_cast<Index>(rows.front().terms.size());
  const auto terms_of = [width](const Observation& row) { return VectorXd::Map(row.terms.data(), width); };
  std::vector<double> trust(rows.size(), 1);
  VectorXd solution;
  for (int round = 0; round < rounds; ++round) {
    MatrixXd normal = MatrixXd::Zero(width, width);
    VectorXd right = VectorXd::Zero(width);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const VectorXd weighted = terms_of(rows[i]) * (trust[i] / (rows[i].scale * rows[i].scale));
      for (Index j = 0; j < width; ++j) normal.col(j) += weighted * terms_of(rows[i])[j];
      right += weighted * rows[i].value;
    }
    solution = solve_non_negative(normal, right);

    // Huber's weights: beyond a limit, a row pulls no harder for being further off.
    std::vector<double> errors;
    errors.reserve(rows.size());
    for (const Observation& row : rows) {
      errors.push_back(std::abs(terms_of(row).dot(solution) - row.value) / row.scale);
    }
    const double limit = wild * drives::spread_of(errors).median + 1e-9;
    for (std::size_t i = 0; i < rows.size(); ++i) trust[i] = limit / std::max(limit, errors[i]);
  }
  return {solution.data(), solution.data() + width};
}

}  // namespace twoseek::measure
