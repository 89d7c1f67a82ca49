// The way back from a place in folded text to the text.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "layout/fold_ascii.hpp"

namespace twoseek::layout {

// Quickest when places are asked for in order.
class FoldMap {
 public:
  FoldMap() = default;
  FoldMap(std::vector<FoldStep> steps, std::size_t folded_size, std::size_t text_size);

  // Where the character starts that gave this folded byte.
  std::size_t source(std::size_t folded) const;

  // Where a match ends in `text` if its last folded byte is the one before `folded`. Accents that folding
  // dropped after it are inside.
  std::size_t end(std::string_view text, std::size_t folded) const;

 private:
  const FoldStep& step_of(std::size_t folded) const;

  std::vector<FoldStep> steps_;
  std::size_t folded_size_ = 0;
  std::size_t text_size_ = 0;
  mutable std::size_t cursor_ = 0;
};

}  // namespace twoseek::layout
