// Strings of bits, most significant first.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

namespace twoseek::layout {

// The number of bits up to and including the highest one.
inline unsigned bit_length(std::uint64_t value) { return 64 - std::countl_zero(value); }

inline std::uint64_t big_endian(std::uint64_t word) {
  return std::endian::native == std::endian::little ? __builtin_bswap64(word) : word;
}

inline std::uint64_t load_big_endian(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return big_endian(word);
}

// Stores a whole word for each put, which needs no branch on how many bytes are complete.
class BitWriter {
 public:
  // At most 56 bits, and `value` must fit them.
  void put(std::uint64_t value, unsigned bits) {
    const std::size_t at = size_ / 8;
    if (at + 8 > bytes_.size()) bytes_.resize(2 * bytes_.size() + 64);
    const unsigned held = size_ % 8 + bits;
    recent_ = recent_ << bits | value;
    const std::uint64_t word = big_endian(recent_ << (63 - held) << 1);
    std::memcpy(bytes_.data() + at, &word, sizeof word);
    size_ += bits;
  }

  std::uint64_t size() const { return size_; }

  // Padded with zero bits to a whole byte.
  std::string finish() && {
    bytes_.resize((size_ + 7) / 8);
    return std::move(bytes_);
  }

 private:
  std::string bytes_;
  std::uint64_t recent_ = 0;
  std::uint64_t size_ = 0;
};

// Reads zeros past the end; ask overran() once, after the last read.
class BitReader {
 public:
  explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

  // The next 57 bits or more, in the top of the word.
  std::uint64_t peek() const {
    const std::uint64_t at = position_ / 8;
    if (at + 8 <= bytes_.size()) return load_big_endian(bytes_.data() + at) << (position_ % 8);
    char padded[8] = {};
    if (at < bytes_.size()) std::memcpy(padded, bytes_.data() + at, bytes_.size() - at);
    return load_big_endian(padded) << (position_ % 8);
  }

  void skip(unsigned bits) { position_ += bits; }

  std::uint64_t take(unsigned bits) {
    const std::uint64_t value = peek() >> (63 - bits) >> 1;
    skip(bits);
    return value;
  }

  bool overran() const { return position_ > std::uint64_t{8} * bytes_.size(); }

 private:
  std::string_view bytes_;
  std::uint64_t position_ = 0;
};

}  // namespace twoseek::layout
