// Parses format codes, and shows numbers by them.
#include "mastering/extract/office/number_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <ranges>
#include <span>

#include "layout/utf8.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

using FormatToken = FormatSection::Token;
using FormatTokens = std::span<const FormatToken>;

// A colour, a condition, elapsed time, or a currency and locale as in [$€-407].
void read_bracket(std::string_view inside, FormatSection& section, std::uint32_t& locale) {
  const char* end = inside.data() + inside.size();
  const std::string lowered = ascii::lower(inside);
  if (inside.starts_with('$')) {
    const std::size_t dash = std::min(inside.find('-'), inside.size());
    section.tokens.push_back({0, std::string(inside.substr(1, dash - 1))});
    if (dash < inside.size()) std::from_chars(inside.data() + dash + 1, end, locale, 16);
  } else if (!lowered.empty() && lowered.find_first_not_of("hms") == std::string::npos) {
    section.tokens.push_back({'[', lowered});
  } else if (const std::string_view sign = ascii::span(inside, [](char c) { return c >= '<' && c <= '>'; });
             !sign.empty()) {
    section.comparison = sign;
    std::from_chars(inside.data() + sign.size(), end, section.bound);
  }
}

// Takes one token off a code that is not empty.
FormatToken take_token(std::string_view& code) {
  const auto take = [&](std::size_t size) {
    std::string taken(code.substr(0, size));
    code.remove_prefix(taken.size());
    return taken;
  };
  const auto character = [&] { return take(code.empty() ? 0 : layout::first_character(code).size); };
  const std::string lowered = ascii::lower(code);
  const char first = lowered[0];
  if (first == '"') {
    take(1);
    FormatToken quoted{0, take(code.find('"'))};
    take(1);
    return quoted;
  }
  if (first == '\\' || first == '_' || first == '*') {
    take(1);
    const std::string next = character();
    return {0, first == '\\' ? next : " "};
  }
  if (lowered.starts_with("general") || first == '@') return {'G', take(first == '@' ? 1 : 7)};
  if (lowered.starts_with("am/pm") || lowered.starts_with("a/p"))
    return {'A', take(lowered[1] == 'm' ? 5 : 3)};
  if (lowered.starts_with("e+") || lowered.starts_with("e-")) return {'E', take(2)};
  if (first == '0' || first == '#' || first == '?') return {'0', take(1)};
  if (std::string_view(".,%/").find(first) != std::string_view::npos) return {first, take(1)};
  if (std::string_view("ymdhs").find(first) != std::string_view::npos)
    return {first, take(lowered.find_first_not_of(first))};
  return {0, character()};
}

// An "m" means minutes after hours or before seconds.
void find_minutes(std::vector<FormatToken>& tokens) {
  FormatToken* last = nullptr;
  for (FormatToken& token : tokens) {
    if (token.kind == 0 || std::string_view("ymdhs[").find(token.kind) == std::string_view::npos) continue;
    if (last != nullptr && token.kind == 'm' && (last->text[0] | 0x20) == 'h') token.kind = 'n';
    if (last != nullptr && token.kind == 's' && last->kind == 'm') last->kind = 'n';
    last = &token;
  }
}

// All fifteen digits, though a narrow column shows fewer.
std::string plain_number(double number) { return fmt::format("{:.15G}", number); }

std::size_t count_of(FormatTokens tokens, char kind) {
  return std::ranges::count(tokens, kind, &FormatToken::kind);
}
std::size_t place_of(FormatTokens tokens, char kind) {
  return std::ranges::find(tokens, kind, &FormatToken::kind) - tokens.begin();
}

// Fills the places from the right. The first takes all the digits that are left.
std::string show_whole(FormatTokens tokens, std::string digits, bool grouped) {
  std::size_t places = count_of(tokens, '0');
  std::string shown;
  unsigned written = 0;
  const auto put_digit = [&] {
    if (grouped && written > 0 && written % 3 == 0) shown.insert(0, 1, ',');
    shown.insert(0, 1, digits.empty() ? '0' : digits.back());
    if (!digits.empty()) digits.pop_back();
    ++written;
  };
  while (places == 0 && !digits.empty()) put_digit();
  for (const auto& token : std::views::reverse(tokens)) {
    if (token.kind != '0') {
      if (token.kind != ',') shown.insert(0, token.text);
      continue;
    }
    if (!digits.empty() || token.text == "0") put_digit();
    for (--places; places == 0 && !digits.empty();) put_digit();
  }
  return shown;
}

std::string show_decimal(FormatTokens tokens, double given) {
  double number = given;
  const std::size_t point = place_of(tokens, '.');
  bool grouped = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind == '%') number *= 100;
    if (tokens[i].kind != ',' || count_of(tokens.first(i), '0') == 0) continue;
    // A comma after the digits counts in thousands.
    const bool between = i < point && count_of(tokens.subspan(i, point - i), '0') > 0;
    grouped = grouped || between;
    if (!between) number /= 1000;
  }
  if (!std::isfinite(number)) return plain_number(given);
  // A half rounds up, even where its nearest double is a little less.
  if (number < 1e9) number *= 1 + 5e-16;
  const std::string digits = fmt::format("{:.{}f}", number, count_of(tokens.subspan(point), '0'));
  const std::string whole = digits.substr(0, digits.find('.'));
  std::string shown = show_whole(tokens.first(point), whole == "0" ? "" : whole, grouped);
  std::string_view decimals = ascii::after(digits, ".");
  for (const FormatToken& token : tokens.subspan(point)) {
    if (token.kind != '0') {
      if (token.kind != ',') shown += token.text;
      continue;
    }
    if (token.text == "0" || decimals.find_first_not_of('0') != std::string_view::npos)
      shown += decimals.front();
    decimals.remove_prefix(1);
  }
  return shown;
}

std::string show_scientific(FormatTokens tokens, double number) {
  const std::size_t mark = place_of(tokens, 'E');
  const FormatTokens front = tokens.first(mark);
  const double step =
      std::max<double>(1, static_cast<double>(count_of(front.first(place_of(front, '.')), '0')));
  const int exponent = number == 0 ? 0 : static_cast<int>(std::floor(std::log10(number) / step) * step);
  const char* sign = exponent < 0 ? "-" : tokens[mark].text[1] == '+' ? "+" : "";
  return fmt::format("{}E{}{}", show_decimal(front, number / std::pow(10.0, exponent)), sign,
                     show_whole(tokens.subspan(mark + 1), std::to_string(std::abs(exponent)), false));
}

// "# ??/??" takes the nearest fraction that fits, and "# ?/8" one in eighths.
std::string show_fraction(FormatTokens tokens, double number) {
  const std::size_t slash = place_of(tokens, '/');
  std::string below;
  for (const FormatToken& token : tokens.subspan(slash + 1)) below += token.text;
  unsigned fixed = 0;
  std::from_chars(below.data(), below.data() + below.size(), fixed);
  const std::size_t places = count_of(tokens.subspan(slash), '0');
  const double whole = std::floor(number);
  const auto error = [&](double parts) {
    return std::abs(number - whole - std::round((number - whole) * parts) / parts);
  };
  unsigned best = std::max(fixed, 1U);
  for (unsigned parts = 2; fixed == 0 && parts < (places == 1 ? 10 : places == 2 ? 100 : 1000); ++parts) {
    if (error(parts) < error(best) - 1e-12) best = parts;
  }
  const double above = std::round((number - whole) * best);
  if (above == 0 || above == best) return plain_number(std::round(number));
  return fmt::format("{}{:.0f}/{}", whole == 0 ? "" : plain_number(whole) + ' ', above, best);
}

std::string show_number(const FormatSection& section, double number) {
  if (!section.has("0")) {
    std::string shown;
    for (const FormatToken& token : section.tokens)
      shown += token.kind == 'G' ? plain_number(number) : token.text;
    return shown;
  }
  if (section.has("E")) return show_scientific(section.tokens, number);
  const std::size_t slash = place_of(section.tokens, '/');
  const bool fraction =
      count_of(section.tokens, '/') == 1 && slash > 0 && section.tokens[slash - 1].text == "?";
  return fraction ? show_fraction(section.tokens, number) : show_decimal(section.tokens, number);
}

bool meets(const FormatSection& section, double number) {
  return section.comparison.find(number < section.bound   ? '<'
                                 : number > section.bound ? '>'
                                                          : '=') != std::string::npos;
}

}  // namespace

bool FormatSection::has(std::string_view kinds) const {
  return std::ranges::any_of(
      tokens, [&](const Token& token) { return kinds.find(token.kind) != std::string_view::npos; });
}

NumberFormat::NumberFormat(std::string_view code) : sections_(1) {
  std::uint32_t locale = 0;
  while (!code.empty() && sections_.size() <= 3) {
    if (code[0] == ';') {
      sections_.emplace_back();
      code.remove_prefix(1);
    } else if (code[0] == '[') {
      read_bracket(code.substr(1, code.find(']') - 1), sections_.back(), locale);
      code = ascii::after(code, "]");
    } else {
      sections_.back().tokens.push_back(take_token(code));
    }
  }
  // The last section may be for text.
  if (sections_.size() > 3 || (sections_.size() > 1 && sections_.back().has("G") && code.empty() &&
                               std::ranges::count(sections_.back().tokens, "@", &FormatToken::text) > 0))
    sections_.pop_back();
  for (FormatSection& section : sections_) {
    find_minutes(section.tokens);
    if (section.has("md")) name_dates(section, locale & 0xffff);
  }
}

std::string NumberFormat::show(double number, bool from_1904) const {
  if (!std::isfinite(number) || std::abs(number) > 1e100 || (number != 0 && std::abs(number) < 1e-100))
    return plain_number(number);
  std::size_t chosen = number < 0 && sections_.size() > 1 ? 1 : number == 0 && sections_.size() > 2 ? 2 : 0;
  const bool conditional = !sections_[0].comparison.empty();
  if (conditional) {
    chosen = 0;
    while (chosen + 1 < sections_.size() && !sections_[chosen].comparison.empty() &&
           !meets(sections_[chosen], number))
      ++chosen;
  }
  const FormatSection& section = sections_[chosen];
  if (section.has("ymdhsn[")) return show_date(section, number, from_1904).value_or(plain_number(number));
  const std::string shown(ascii::trim(show_number(section, std::abs(number))));
  if (shown.empty()) return plain_number(number);
  return number < 0 && (chosen == 0 || conditional) ? '-' + shown : shown;
}

std::string_view built_in_format(std::uint64_t id) {
  static const std::map<std::uint64_t, std::string_view> codes{{1, "0"},
                                                               {2, "0.00"},
                                                               {3, "#,##0"},
                                                               {4, "#,##0.00"},
                                                               {9, "0%"},
                                                               {10, "0.00%"},
                                                               {11, "0.00E+00"},
                                                               {12, "# ?/?"},
                                                               {13, "# ?\?/??"},
                                                               {15, "d-mmm-yy"},
                                                               {16, "d-mmm"},
                                                               {17, "mmm-yy"},
                                                               {18, "h:mm AM/PM"},
                                                               {19, "h:mm:ss AM/PM"},
                                                               {20, "h:mm"},
                                                               {21, "h:mm:ss"},
                                                               {22, "yyyy-mm-dd h:mm"},
                                                               {32, "h:mm"},
                                                               {33, "h:mm:ss"},
                                                               {45, "mm:ss"},
                                                               {46, "[h]:mm:ss"},
                                                               {47, "mm:ss.0"},
                                                               {48, "##0.0E+0"}};
  if (const auto found = codes.find(id); found != codes.end()) return found->second;
  if (id == 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "yyyy-mm-dd";
  // Currencies and accounts, whose sign is the computer's.
  if (id == 5 || id == 6 || id == 37 || id == 38 || id == 41 || id == 42) return "#,##0;(#,##0)";
  if (id == 7 || id == 8 || (id >= 39 && id <= 44)) return "#,##0.00;(#,##0.00)";
  return "General";
}

}  // namespace twoseek::mastering
