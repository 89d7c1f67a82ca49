// Small tools for ASCII syntax, which unlike <cctype> do not depend on the locale.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

namespace twoseek::mastering::ascii {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_upper(c) || (c >= 'a' && c <= 'z'); }
constexpr bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }
constexpr bool is_high(char c) { return (c & 0x80) != 0; }

inline std::string lower(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) c = is_upper(c) ? static_cast<char>(c + 'a' - 'A') : c;
  return lowered;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

constexpr std::string_view without_mark(std::string_view text) {
  return text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

// What follows the first `mark`; empty if there is none.
constexpr std::string_view after(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  return at == std::string_view::npos ? std::string_view() : text.substr(at + mark.size());
}

// Of a file's name, without the dot.
constexpr std::string_view extension(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? std::string_view() : name.substr(dot + 1);
}

// The longest start of `text` whose bytes all pass.
template <typename Test>
constexpr std::string_view span(std::string_view text, Test passes) {
  return text.substr(0, std::ranges::find_if_not(text, passes) - text.begin());
}

// Removes the first line, with its CR, LF or CRLF, and returns it without.
constexpr std::string_view take_line(std::string_view& text) {
  const std::string_view line = span(text, [](char c) { return c != '\r' && c != '\n'; });
  text.remove_prefix(line.size());
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

constexpr bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

}  // namespace twoseek::mastering::ascii
