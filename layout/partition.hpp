// Clark and Munro's bottom-up partitioning, a level at a time and in one pass.
//
// Their rule lets a subtree grow until it no longer fits, so its lowest pages are just the largest subtrees
// that fit. Putting a pointer in the place of each and repeating gives the next level, and the least height.
#pragma once

#include <cstdint>
#include <vector>

#include "layout/tree.hpp"

namespace twoseek::layout {

// Cuts a run of parts into the largest subtrees of at most a given weight. A part that is too heavy stands
// alone. A cut is reported, as the number of the part after it, within one capacity of where it lies.
class Cutter {
 public:
  // `first_depth` is that of the first part, if a cut is known to lie before it.
  explicit Cutter(std::uint64_t capacity, Depth first_depth = 0)
      : capacity_(capacity), cut_depth_(first_depth) {}

  template <class OnCut>
  void add(Depth depth, std::uint64_t weight, OnCut&& on_cut) {
    if (parts_ > 0) {
      std::uint64_t start = weight_before_last_;
      for (; open_.size() > settled_ && open_.back().depth > depth; open_.pop_back())
        start = open_.back().start;
      open_.push_back({depth, parts_, start});
    }
    ++parts_;
    weight_before_last_ = weight_;
    weight_ += weight;
    // A branch above a cut is a cut, whatever lies on this side.
    settle(
        [&](const Branch& branch) { return weight_ - branch.start > capacity_ || branch.depth < cut_depth_; },
        on_cut);
  }

  // Ends the run at a known cut of this depth.
  template <class OnCut>
  void finish(Depth next_depth, OnCut&& on_cut) {
    settle([&](const Branch& branch) { return branch.depth < next_depth; }, on_cut);
  }

 private:
  struct Branch {
    Depth depth;
    std::uint64_t part;
    std::uint64_t start;  // the weight before its subtree
  };

  template <class IsCut, class OnCut>
  void settle(IsCut&& is_cut, OnCut&& on_cut) {
    for (; settled_ < open_.size() && is_cut(open_[settled_]); ++settled_) {
      cut_depth_ = open_[settled_].depth;
      on_cut(open_[settled_].part);
    }
    if (settled_ < open_.size()) return;
    open_.clear();
    settled_ = 0;
  }

  std::uint64_t capacity_;
  Depth cut_depth_;           // of the latest cut
  std::vector<Branch> open_;  // the branches above the latest part, from the root down
  std::size_t settled_ = 0;   // how many of those are cuts
  std::uint64_t parts_ = 0;
  std::uint64_t weight_ = 0;
  std::uint64_t weight_before_last_ = 0;
};

}  // namespace twoseek::layout
