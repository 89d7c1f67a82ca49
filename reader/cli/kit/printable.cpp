// Makes names and text harmless to a terminal.
#include "reader/cli/kit/printable.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstdint>

namespace twoseek::cli {
namespace {

std::string spelling(const Character& character) {
  const auto code = static_cast<std::uint32_t>(character.code);
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  return character.size == 1 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1, true};
  const Character stray{lead, 1, false};
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size < 2 || size > 4 || size > text.size()) return stray;
  char32_t code = lead & (0x7fU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xc0) != 0x80) return stray;
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  if (code < least[size] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return stray;
  return {code, size, true};
}

bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x202a && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

void append_printable(std::string& out, std::string_view text, std::string_view keep) {
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    if ((text[at] >= ' ' && text[at] <= '~') || keep.find(text[at]) != std::string_view::npos) {
      ++at;
      continue;
    }
    const Character character = first_character(text.substr(at));
    if (!character.valid || is_control(character.code)) {
      out.append(text, copied, at - copied).append(spelling(character));
      copied = at + character.size;
    }
    at += character.size;
  }
  out.append(text, copied);
}

std::string printable(std::string_view text, std::string_view keep) {
  std::string out;
  append_printable(out, text, keep);
  return out;
}

}  // namespace twoseek::cli
