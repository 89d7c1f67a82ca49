// Cuts a Pat tree into pages by Clark and Munro's rule, and merges small pages into their parents as they do.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mastering/study/overflow.hpp"

namespace twoseek::study {

// The bits that a leaf of each kind adds to a page, with the node above it.
struct Weights {
  unsigned suffix = 0;
  unsigned dummy = 0;
  unsigned pointer = 0;
};

// The subtree over leaves `first` to `end` - 1, with a pointer in the place of each child.
struct PatPage {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
  std::uint64_t suffixes = 0;  // in the whole subtree
  std::uint64_t weight = 0;
  unsigned height = 1;
  std::vector<std::size_t> children;  // from left to right
};

// In preorder, so the root is first. `capacity` must hold two pointers.
std::vector<PatPage> partition(std::span<const PatLeaf> leaves, const Weights& weights,
                               std::uint64_t capacity);

}  // namespace twoseek::study
