// Folds runs of ASCII, which is most of most texts, many bytes at a time.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace twoseek::layout {

// Where some folded bytes came from. With `kept` zero, all came from the one character at `text`; otherwise
// its set bits pick the ASCII bytes from `text` on that each gave one.
struct FoldStep {
  std::uint32_t text;
  std::uint32_t folded;
  std::uint32_t kept;

  friend bool operator==(const FoldStep&, const FoldStep&) = default;
};

// For each byte, the places of its set bits from the lowest up, a byte each. As a shuffle, that moves the
// chosen ones of eight bytes to the front.
inline constexpr std::array<std::uint64_t, 256> set_bits = [] {
  std::array<std::uint64_t, 256> table{};
  for (unsigned choice = 0; choice < 256; ++choice) {
    for (int bit = 7; bit >= 0; --bit) {
      if ((choice >> bit & 1) != 0) table[choice] = table[choice] << 8 | bit;
    }
  }
  return table;
}();

struct AsciiRun {
  static constexpr std::size_t slack = 32;  // bytes past its output that a fold may scribble on

  bool words;
  bool after_gap;  // the last byte out was a space, so further separators give nothing
  std::string_view text;
  std::size_t read;
  char* out;
  std::size_t written;
  std::vector<FoldStep>* steps;  // may be null
};

inline bool is_ascii_word(unsigned char byte) {
  return static_cast<unsigned>((byte | 0x20) - 'a') < 26 || static_cast<unsigned>(byte - '0') < 10;
}

// U+001E is no space, so that it can part records that no phrase should join.
inline bool is_ascii_space(unsigned char byte) { return (byte <= ' ' && byte != 0x1E) || byte == 0x7F; }

// Advances to the end of the text or the first byte that is not ASCII, with vector instructions if there are
// any.
void fold_ascii(AsciiRun& run);
void fold_ascii_portable(AsciiRun& run);

}  // namespace twoseek::layout
