// Walking the pages in order.
#include "reader/verify/slice.hpp"

#include <algorithm>

#include "reader/core/fetch.hpp"

namespace twoseek::checking {

Slice Slicer::next() {
  slice_ = {};
  slice_.parts.reserve(std::min(most_leaves_, disc_.head().facts.points - sliced_) + layout::max_twig_leaves +
                       disc_.top()->items.size() + std::min(disc_.head().facts.page_size, most_leaves_));
  add_page(*disc_.top(), 0, 0, 1);
  return std::move(slice_);
}

// `start` is the number of index points before the page.
layout::Piece Slicer::add_page(const core::Page& page, layout::Depth depth, std::uint64_t start,
                               unsigned level) {
  layout::Piece least = layout::max_pieces;
  for (const layout::Item& item : page.items) {
    if (&item != page.items.data()) depth = item.depth;
    if (start + item.count <= sliced_ || slice_.end - slice_.first >= most_leaves_) {
      slice_.parts.push_back({0, 0, depth});
    } else {
      least =
          std::min(least, item.is_pointer() ? add_pointer(item, depth, start, level) : add_twig(item, depth));
    }
    start += item.count;
  }
  return least;
}

layout::Piece Slicer::add_pointer(const layout::Item& pointer, layout::Depth depth, std::uint64_t start,
                                  unsigned level) {
  layout::require(level < disc_.head().facts.height && level <= layout::max_depth,
                  "the index is higher than its head says");
  const auto page = core::fetch<core::Page>(disc_, core::page_unit(pointer));
  layout::require(page != nullptr, "an index page cannot be decoded");
  const layout::Piece added = add_page(*page, depth, start, level + 1);
  layout::Piece& least = least_so_far_.try_emplace(pointer.page_offset, added).first->second;
  least = std::min(least, added);
  if (sliced_ == start + pointer.count) {
    layout::require(least == pointer.first, "a pointer in the index names the wrong first piece");
    least_so_far_.erase(pointer.page_offset);
  }
  return added;
}

layout::Piece Slicer::add_twig(const layout::Item& twig, layout::Depth depth) {
  std::vector<layout::Leaf>& parts = slice_.parts;
  if (slice_.end == 0) slice_.first = parts.size();
  const std::size_t first = parts.size();
  layout::Piece least = layout::max_pieces;
  for (layout::Leaf leaf : disc_.head().model.decode_twig(twig.twig, twig.count, disc_.blocks().pieces())) {
    if (parts.size() == first) {
      leaf.depth = depth;
    } else if (leaf.depth >= layout::equal_depth) {
      leaf.depth = layout::depth_between_equals(parts.back().piece, leaf.piece);
    }
    least = std::min(least, leaf.piece);
    parts.push_back(leaf);
  }
  slice_.end = parts.size();
  sliced_ += twig.count;
  return least;
}

}  // namespace twoseek::checking
