// What folding knows of Unicode. Each image stores it, so that its answers never change.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "layout/bytes.hpp"

namespace twoseek::layout {

// The values are part of the format.
enum class CharClass : std::uint8_t {
  symbol,     // separates words, and is a character of its own in a character index
  space,      // white space and controls
  plain,      // a letter that loses its accents: Latin and Greek
  letter,     // any other letter or digit
  ie,         // the letter that loses only a diaeresis: Cyrillic е
  solo,       // a word by itself, with its marks
  mark,       // stays with the character before it
  accent,     // a mark that plain letters lose
  diaeresis,  // the accent that `ie` loses too
  point,      // a vowel point: vanishes, but counts in an exact match
  ignored,    // vanishes
  replaced,   // folds as its replacement does
};

// Maps code points, added in rising order, to strings of code points.
class Replacements {
 public:
  static constexpr std::size_t max_size = 32;

  void add(char32_t code, std::u32string_view replacement);

  // Empty where there is none.
  std::u32string_view find(char32_t code) const;

  void encode(std::string& out) const;
  static Replacements decode(ByteReader& in);

 private:
  std::u32string_view at(std::size_t index) const;

  std::vector<char32_t> codes_;
  std::vector<std::uint32_t> starts_{0};
  std::u32string text_;
};

// Hangul syllables are in neither map: their jamo follow from a formula.
class FoldTable {
 public:
  // A class holds from `first` up to the next run.
  struct Run {
    char32_t first;
    CharClass kind;
  };

  FoldTable() = default;
  FoldTable(std::vector<Run> runs, Replacements folded, Replacements decomposed);

  // A bad byte is a space.
  CharClass classify(char32_t code) const { return code < basic_.size() ? basic_[code] : search(code); }

  // For a character of class `replaced`.
  std::u32string_view replacement(char32_t code) const { return folded_.find(code); }

  // The canonical decomposition, by which an exact match takes NFC and NFD as equal.
  std::u32string_view decomposition(char32_t code) const { return decomposed_.find(code); }

  std::string encode() const;
  static FoldTable decode(std::string_view bytes);

 private:
  CharClass search(char32_t code) const;

  std::vector<Run> runs_;
  std::vector<CharClass> basic_;  // the runs spelt out for the first plane
  Replacements folded_;
  Replacements decomposed_;
};

inline bool is_hangul_syllable(char32_t code) { return code >= 0xAC00 && code <= 0xD7A3; }
std::u32string hangul_jamo(char32_t syllable);

}  // namespace twoseek::layout
