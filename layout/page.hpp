// A page is a connected part of the tree: twigs and pointers to lower pages, in order, with the depths
// between.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "layout/tree.hpp"

namespace twoseek::layout {

// A twig, or a pointer.
struct Item {
  Depth depth = 0;
  Piece first = 0;          // of a pointer: the least piece below it
  std::uint64_t count = 0;  // index points below
  std::string_view twig;    // empty in a pointer
  std::uint64_t page_offset = 0;
  std::uint64_t page_size = 0;

  bool is_pointer() const { return twig.empty(); }
};

// No pointer takes more bytes. Partitioning weighs them all alike, which keeps its rule optimal.
inline constexpr std::size_t pointer_weight = 28;

// The bytes that an item takes in a page, or a few more.
std::size_t weight(const Item& item);

class PageEncoder {
 public:
  void add(const Item& item);
  std::string finish() && { return std::move(bytes_); }

 private:
  std::string bytes_;
  std::uint64_t next_offset_ = 0;
};

// The twigs are views of `bytes`. Checks that the counts sum to `count`, and that all pages pointed to end by
// `below`: a page lies after all that it points to, so there can be no cycle.
std::vector<Item> decode_page(std::string_view bytes, std::uint64_t count, std::uint64_t below,
                              std::uint64_t pieces);

}  // namespace twoseek::layout
