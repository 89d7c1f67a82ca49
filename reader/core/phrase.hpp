// A phrase as the index and the text are searched for it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "layout/head.hpp"

namespace twoseek::core {

inline constexpr std::size_t max_phrase_size = 64 << 10;

struct Phrase {
  // Throws Error if nothing is left of it after folding, or if it is too long.
  Phrase(const layout::Head& head, std::string_view typed);

  // For bytes that are folded already. It cannot be matched exactly.
  static Phrase of_folded(std::string folded);

  // Throws as the constructor does.
  static void validate(const layout::Head& head, std::string_view typed);

  // As much as the index knows of.
  std::string_view key() const { return std::string_view(folded).substr(0, layout::key_length); }
  bool is_long() const { return folded.size() > layout::key_length; }

  std::string folded;
  std::size_t content = 0;  // bytes of `folded` that belong to a hit: all but one that only closes it

  // For an exact match: what was typed before the first word, from there to the last, and after it.
  std::u32string before;
  std::u32string inside;
  std::u32string after;

 private:
  Phrase() = default;
};

}  // namespace twoseek::core
