// The Pat tree with a skip field of fixed width (thesis, section 3.2). A skip too large for it is spread,
// high digits first, over overflow nodes above its own, each with a dummy leaf on its left.
#pragma once

#include <cstdint>
#include <vector>

#include "mastering/study/suffixes.hpp"
#include "mastering/study/tree_codes.hpp"

namespace twoseek::study {

// No skip is wider.
inline constexpr unsigned most_skip_bits = 11;

// A leaf, and the node between it and the leaf before.
struct PatLeaf {
  std::uint32_t offset = 0;  // 0 in a dummy
  layout::Depth depth = 0;   // of an overflow node: any between its parent's and its child's
  std::uint16_t skip = 0;

  bool is_dummy() const { return offset == 0; }
};

// What a skip field of one width makes of the whole tree, before it is cut into pages.
struct SkipField {
  unsigned bits = 0;
  std::uint64_t overflow_nodes = 0;
  std::uint64_t tree_bits = 0;   // shape and skips, in the recursive code
  std::uint64_t index_bits = 0;  // with a full offset in each leaf, dummies too
};

// For each width from 1 to `most_skip_bits`.
std::vector<SkipField> skip_fields(const Suffixes& suffixes, unsigned offset_bits);

// Throws Error if it would take more than `memory`.
std::vector<PatLeaf> with_overflow_nodes(const Suffixes& suffixes, const SkipField& skip,
                                         std::uint64_t memory);

// The blind search, which goes on from one page to the next.
class Descent {
 public:
  Descent(layout::Key key, unsigned skip_bits) : key_(std::move(key)), skip_bits_(skip_bits) {}

  bool has_bits_left() const { return next_ < key_.bits; }

  // From the page's root until the key runs out or one leaf is left.
  template <class Page>
  Subtree through(const Page& page) {
    Subtree tree = page.root();
    while (tree.leaves > 1 && has_bits_left()) {
      const Fork fork = page.fork(tree);
      skip_ = skip_ << skip_bits_ | fork.label;
      if (fork.left.leaves == 1 && page.is_dummy(fork.left.first)) {
        tree = fork.right;
        continue;
      }
      next_ += skip_;
      skip_ = 0;
      if (has_bits_left()) tree = key_.bit(next_++) ? fork.right : fork.left;
    }
    return tree;
  }

 private:
  layout::Key key_;
  unsigned skip_bits_;
  std::size_t next_ = 0;  // the bit that a skip of 0 would test
  std::size_t skip_ = 0;  // the digits so far
};

}  // namespace twoseek::study
