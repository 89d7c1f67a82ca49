// The Pat tree in the form that all of the format uses: its parts in order, each with the bit depth at which
// it branches from the part before. The root of any run of parts is its least depth, so no shape is stored.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "layout/prefix_code.hpp"

namespace twoseek::layout {

using Depth = std::uint16_t;  // bits that two keys share
using Piece = std::uint32_t;  // numbers the parts of documents in blocks, in stored order

inline constexpr std::uint64_t max_pieces = std::uint64_t{1} << 31;

// Folded bytes in a key: a phrase of 128, and the byte that closes it.
inline constexpr std::size_t key_length = 129;

// Equal keys are told apart by the bits of their pieces, which count as starting here: past any phrase.
inline constexpr Depth equal_depth = 2048;
inline constexpr Depth max_depth = equal_depth + 32;
static_assert(key_length * PrefixCode::max_length < equal_depth);

inline Depth depth_between_equals(Piece left, Piece right) {
  return static_cast<Depth>(equal_depth + std::countl_zero(left ^ right));
}

// A largest subtree whose `count` index points all lie in one piece.
struct Leaf {
  Piece piece = 0;
  std::uint32_t count = 0;
  Depth depth = 0;

  friend bool operator==(const Leaf&, const Leaf&) = default;
};

// Folded bytes in the alphabet's code.
struct Key {
  std::string bytes;  // padded with zeros
  std::size_t bits = 0;

  bool bit(std::size_t depth) const { return (bytes[depth / 8] >> (7 - depth % 8) & 1) != 0; }
};

// The key of the first `key_length` bytes, or nothing if one of them has no code and so occurs nowhere.
std::optional<Key> make_key(const PrefixCode& alphabet, std::string_view folded);

// The branches over a run of parts, for descending without searching for least depths.
class Shape {
 public:
  // Parts first to end - 1. Unless it is one part, its right side starts at `split`.
  struct Subtree {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    std::uint32_t split = 0;

    bool is_part() const { return end - first == 1; }
  };

  Shape() = default;

  // The depth of the first part is not used.
  explicit Shape(std::vector<Depth> depths);

  template <class Part>
  static Shape over(std::span<const Part> parts) {
    std::vector<Depth> depths;
    depths.reserve(parts.size());
    for (const Part& part : parts) depths.push_back(part.depth);
    return Shape(std::move(depths));
  }

  Subtree root() const { return {0, static_cast<std::uint32_t>(depths_.size()), root_}; }
  Subtree left(Subtree tree) const { return {tree.first, tree.split, children_[tree.split].left}; }
  Subtree right(Subtree tree) const { return {tree.split, tree.end, children_[tree.split].right}; }
  Depth depth(Subtree tree) const { return depths_[tree.split]; }

  // The blind search: follows the key's bits until they run out or one part is left.
  Subtree descend(const Key& key) const;

 private:
  struct Children {
    std::uint32_t left = 0;
    std::uint32_t right = 0;
  };

  std::vector<Depth> depths_;
  std::vector<Children> children_;
  std::uint32_t root_ = 0;
};

}  // namespace twoseek::layout
