// A twig is a subtree of a few hundred leaves, entropy-coded on its own, so that a search decodes one twig
// and not its page.
//
// Each branch is one symbol: its skip, and which of its children are branches too. Each leaf is one symbol
// that says how its piece is given (outright, as a step from the leaf before, or as a repeat of a recent
// one), whether its count exceeds one, and whether the next leaf has the same key. A symbol names a class of
// values; plain bits pick the value in it. The Huffman code for a symbol is chosen by its context.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "layout/prefix_code.hpp"
#include "layout/tree.hpp"

namespace twoseek::layout {

inline constexpr std::size_t max_twig_leaves = 1024;

// No leaf, with its branch, takes more: three symbols and their plain bits.
inline constexpr std::size_t max_leaf_bytes = 15;

// A twig before the codes are known. The codes come from counting the symbols of all drafts.
struct TwigDraft {
  std::vector<std::uint16_t> symbols;  // context * TwigModel::symbols + symbol
  std::string plain_bits;
};

TwigDraft draft_twig(std::span<const Leaf> leaves, std::uint64_t pieces);

class TwigModel {
 public:
  static constexpr std::size_t contexts = 71;
  static constexpr std::size_t symbols = 512;

  TwigModel() = default;

  // `counts` is indexed as a draft's symbols are.
  static TwigModel for_counts(std::span<const std::uint64_t> counts);

  std::string encode() const;
  static TwigModel decode(std::string_view bytes);

  std::string encode_twig(const TwigDraft& draft) const;

  // Checks that the counts sum to `count`. The first leaf's depth is 0, and all depths between equal keys are
  // `equal_depth`.
  std::vector<Leaf> decode_twig(std::string_view twig, std::uint64_t count, std::uint64_t pieces) const;

 private:
  std::vector<PrefixCode> codes_;
};

}  // namespace twoseek::layout
