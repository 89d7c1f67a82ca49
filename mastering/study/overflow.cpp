// Finding the skips, and adding overflow nodes for those that are too large.
#include "mastering/study/overflow.hpp"

#include <algorithm>
#include <array>

#include "mastering/study/memory.hpp"

namespace twoseek::study {
namespace {

static_assert(8 * layout::key_length + 32 < 1 << most_skip_bits);

// Goes from the last suffix to the first. At each, calls `leaf` with its rank, then `close` with the depth
// and skip of every node whose first leaf it is, from the lowest up, then `open` with the depth before it.
template <class Leaf, class Close, class Open>
void walk_backwards(const Suffixes& suffixes, Leaf leaf, Close close, Open open) {
  std::vector<int> path{-1};
  for (std::size_t rank = suffixes.depths.size(); rank-- > 0;) {
    leaf(rank);
    const int before = rank > 0 ? suffixes.depths[rank] : -1;
    while (path.back() > before) {
      const int depth = path.back();
      path.pop_back();
      close(depth, depth - std::max(before, path.back()) - 1);
    }
    if (rank == 0) return;
    path.push_back(before);
    open(before);
  }
}

}  // namespace

std::vector<SkipField> skip_fields(const Suffixes& suffixes, unsigned offset_bits) {
  std::array<std::uint64_t, most_skip_bits + 1> of_length{};
  walk_backwards(
      suffixes, [](std::size_t) {}, [&](int, unsigned skip) { ++of_length[layout::bit_length(skip)]; },
      [](int) {});
  std::vector<SkipField> fields;
  for (unsigned bits = 1; bits <= most_skip_bits; ++bits) {
    std::uint64_t overflow = 0;
    for (unsigned length = 1; length <= most_skip_bits; ++length) {
      overflow += (length - 1) / bits * of_length[length];
    }
    const std::uint64_t leaves = suffixes.offsets.size() + overflow;
    const std::uint64_t tree_bits = RecursiveCode{bits}.bits(leaves);
    fields.push_back({bits, overflow, tree_bits, tree_bits + leaves * offset_bits});
  }
  return fields;
}

std::vector<PatLeaf> with_overflow_nodes(const Suffixes& suffixes, const SkipField& skip,
                                         std::uint64_t memory) {
  std::size_t at = suffixes.offsets.size() + skip.overflow_nodes;
  require_memory(suffixes.bytes() + at * (sizeof(PatLeaf) + 1), memory);  // the byte is for the pages' table
  std::vector<PatLeaf> leaves(at);
  std::vector<std::size_t> open;
  const unsigned mask = (1U << skip.bits) - 1;
  walk_backwards(
      suffixes, [&](std::size_t rank) { leaves[--at].offset = suffixes.offsets[rank]; },
      [&](int depth, unsigned digits) {
        leaves[open.back()].skip = digits & mask;
        open.pop_back();
        for (; (digits >>= skip.bits) > 0; --at) {
          leaves[at].depth = --depth;
          leaves[at].skip = digits & mask;
        }
      },
      [&](int depth) {
        leaves[at].depth = depth;
        open.push_back(at);
      });
  return leaves;
}

}  // namespace twoseek::study
