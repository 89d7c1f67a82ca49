// Looking places up in a fold map. It is done twice for every hit, so it avoids branches that depend on the
// text.
#include "layout/fold_map.hpp"

#include <limits>
#include <utility>

#include "layout/utf8.hpp"

namespace twoseek::layout {
namespace {

constexpr std::size_t steps_at_once = 8;

// Where the set bit of this rank is, counting from the lowest.
unsigned select_bit(std::uint32_t bits, unsigned rank) {
  constexpr std::uint32_t each_byte = 0x01010101;
  std::uint32_t counts = bits - (bits >> 1 & 0x55555555);
  counts = (counts & 0x33333333) + (counts >> 2 & 0x33333333);
  const std::uint32_t sums = ((counts + (counts >> 4)) & 0x0F0F0F0F) * each_byte;
  const std::uint32_t passed = ((rank * each_byte | 0x80808080) - sums) >> 7 & each_byte;
  const unsigned shift = 8 * (passed * each_byte >> 24);
  rank -= sums << 8 >> shift & 255;
  return shift + (set_bits[bits >> shift & 255] >> (8 * rank) & 255);
}

std::size_t source_in(const FoldStep& step, std::size_t folded) {
  return step.kept == 0 ? step.text : step.text + select_bit(step.kept, folded - step.folded);
}

}  // namespace

FoldMap::FoldMap(std::vector<FoldStep> steps, std::size_t folded_size, std::size_t text_size)
    : steps_(std::move(steps)), folded_size_(folded_size), text_size_(text_size) {
  steps_.insert(steps_.end(), steps_at_once, {0, std::numeric_limits<std::uint32_t>::max(), 0});
}

const FoldStep& FoldMap::step_of(std::size_t folded) const {
  std::size_t at = steps_[cursor_].folded > folded ? 0 : cursor_;
  while (steps_[at + steps_at_once].folded <= folded) at += steps_at_once;
  for (std::size_t half = steps_at_once / 2; half > 0; half /= 2)
    at += half * static_cast<std::size_t>(steps_[at + half].folded <= folded);
  cursor_ = at;
  return steps_[at];
}

std::size_t FoldMap::source(std::size_t folded) const {
  return folded < folded_size_ ? source_in(step_of(folded), folded) : text_size_;
}

std::size_t FoldMap::end(std::string_view text, std::size_t folded) const {
  if (folded >= folded_size_) return text_size_;
  const FoldStep& step = step_of(folded);
  const bool inside_character = step.kept == 0 && folded > step.folded;
  return inside_character ? step.text + first_character(text.substr(step.text)).size
                          : source_in(step, folded);
}

}  // namespace twoseek::layout
