// UTF-8, in which each byte that is not part of a well-formed sequence stands alone.
#pragma once

#include <cstdint>
#include <string_view>

namespace twoseek::layout {

inline constexpr char32_t code_points = 0x110000;
inline constexpr char32_t bad_byte = code_points;

struct Character {
  char32_t code;
  unsigned size;
};

inline bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

// The first character of a text that is not empty.
inline Character first_character(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const unsigned size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return {bad_byte, 1};
  char32_t code = lead & (0x7F >> size);
  for (unsigned i = 1; i < size; ++i) {
    if (!is_continuation(text[i])) return {bad_byte, 1};
    code = code << 6 | (text[i] & 0x3F);
  }
  const bool overlong = code < (size == 4 ? 0x10000U : size == 3 ? 0x800U : 0x80U);
  if (overlong || code >= code_points || (code >= 0xD800 && code < 0xE000)) return {bad_byte, 1};
  return {code, size};
}

// The last place at or before `at` where the text can be cut without splitting a character.
inline std::size_t character_start(std::string_view text, std::size_t at) {
  if (at >= text.size()) return text.size();
  for (std::size_t back = 0; back < 4 && back <= at; ++back) {
    if (is_continuation(text[at - back])) continue;
    return first_character(text.substr(at - back)).size > back ? at - back : at;
  }
  return at;
}

// Returns the end of what it wrote, at most four bytes on.
inline char* put_character(char* out, char32_t code) {
  if (code < 0x80) {
    *out = static_cast<char>(code);
    return out + 1;
  }
  const unsigned size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (unsigned i = size - 1; i > 0; --i, code >>= 6) out[i] = static_cast<char>(0x80 | (code & 0x3F));
  *out = static_cast<char>(0xF00 >> size | code);
  return out + size;
}

}  // namespace twoseek::layout
