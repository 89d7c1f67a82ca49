// Canonical Huffman codes, for the alphabet and for the symbols of the tree.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "layout/bits.hpp"
#include "layout/bytes.hpp"

namespace twoseek::layout {

class PrefixCode {
 public:
  static constexpr unsigned max_length = 15;

  struct Word {
    std::uint16_t bits = 0;
    std::uint8_t length = 0;  // 0 for a symbol that has no code
  };

  PrefixCode() = default;

  // The shortest code, near enough, for symbols that occur this often.
  static PrefixCode for_counts(std::span<const std::uint64_t> counts);

  void encode(std::string& out) const;
  static PrefixCode decode(ByteReader& in, std::size_t symbols);

  Word word(std::size_t symbol) const { return words_[symbol]; }

  unsigned read(BitReader& in) const {
    const std::uint64_t bits = in.peek();
    Entry entry = short_words_[bits >> (64 - short_length)];
    if (entry.length == 0) entry = find_long_word(bits);
    in.skip(entry.length);
    return entry.symbol;
  }

 private:
  static constexpr unsigned short_length = 9;

  struct Entry {
    std::uint16_t symbol : 12;
    std::uint16_t length : 4;
  };

  explicit PrefixCode(const std::vector<std::uint8_t>& lengths);
  Entry find_long_word(std::uint64_t bits) const;

  std::vector<Word> words_;
  std::vector<std::uint16_t> by_length_;  // the symbols in the order of their codes
  std::array<std::uint16_t, max_length + 1> words_of_length_{};
  std::array<Entry, 1 << short_length> short_words_{};
};

}  // namespace twoseek::layout
