// Decodes the tree a slice at a time, so that checking it takes bounded memory.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "reader/core/disc.hpp"

namespace twoseek::checking {

// The whole tree as a run of parts: leaves from `first` to `end` - 1, and stand-ins for the subtrees on
// either side. Equal keys branch at the depths that their pieces give.
struct Slice {
  std::vector<layout::Leaf> parts;
  std::size_t first = 0;
  std::size_t end = 0;
};

class Slicer {
 public:
  // A slice may exceed `most_leaves` by a twig.
  Slicer(const core::Disc& disc, std::uint64_t most_leaves) : disc_(disc), most_leaves_(most_leaves) {}

  bool done() const { return sliced_ == disc_.head().facts.points; }

  // Throws layout::Malformed for a page that cannot be decoded or a pointer that is wrong.
  Slice next();

 private:
  // These return the least piece that they add.
  layout::Piece add_page(const core::Page& page, layout::Depth depth, std::uint64_t start, unsigned level);
  layout::Piece add_pointer(const layout::Item& pointer, layout::Depth depth, std::uint64_t start,
                            unsigned level);
  layout::Piece add_twig(const layout::Item& twig, layout::Depth depth);

  const core::Disc& disc_;
  std::uint64_t most_leaves_;
  std::uint64_t sliced_ = 0;  // index points
  Slice slice_;
  std::map<std::uint64_t, layout::Piece> least_so_far_;  // by offset, for the pages that are partly sliced
};

}  // namespace twoseek::checking
