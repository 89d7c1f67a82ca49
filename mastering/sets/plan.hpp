// Fits a collection to its medium: on one disc, or split over a set.
#pragma once

#include <cstdint>
#include <vector>

#include "mastering/master.hpp"
#include "mastering/sets/media.hpp"

namespace twoseek::mastering {

struct PlanOptions {
  std::uint64_t sample_bytes = 32 << 20;  // mastered on trial for each estimate
  std::uint64_t fill_percent = 96;        // the most of a disc that an estimate may claim
};

struct PlannedDisc {
  std::vector<std::size_t> entries;  // their numbers in the collection, ascending
  std::uint64_t bytes = 0;           // expected
};

struct SetPlan {
  std::uint64_t identity = 0;
  std::vector<PlannedDisc> discs;
};

// Throws Error if a sample shows that the image cannot fit. A close case passes, for master() to decide.
void refuse_if_far_too_large(const Sources& sources, const MasterOptions& options, const Medium& medium,
                             const PlanOptions& how);

// Deals the entries out in their order, but for large ones that would leave a disc short, which wait for a
// later one. The same documents and options give the same plan anywhere. Throws Error if one document is too
// large for a disc.
SetPlan plan_set(const Sources& sources, const MasterOptions& options, const Medium& medium,
                 const PlanOptions& how);

// Differs between any two sets that differ in their entries, cuts, or the options that shape an image.
std::uint64_t set_identity(const Sources& sources, const MasterOptions& options,
                           const std::vector<PlannedDisc>& discs);

// Masters one disc, numbered from 1, to `options.output`.
Summary master_disc(const Sources& sources, const SetPlan& plan, unsigned number, MasterOptions options);

}  // namespace twoseek::mastering
