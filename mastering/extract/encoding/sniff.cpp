// What the first bytes of a file say about its encoding.
#include "mastering/extract/encoding/sniff.hpp"

#include <unicode/uchar.h>

#include <algorithm>
#include <array>

#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/encoding/utf8_stats.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

using namespace std::string_view_literals;

struct Sign {
  std::string_view bytes;
  const char* encoding;
};

constexpr std::array wide_marks{Sign{"\xff\xfe\0\0"sv, "UTF-32LE"}, Sign{"\0\0\xfe\xff"sv, "UTF-32BE"},
                                Sign{"\xff\xfe", "UTF-16LE"}, Sign{"\xfe\xff", "UTF-16BE"}};

constexpr std::array escapes{Sign{"\x1b$B", "ISO-2022-JP"}, Sign{"\x1b$@", "ISO-2022-JP"},
                             Sign{"\x1b$)C", "ISO-2022-KR"}, Sign{"\x1b$)A", "ISO-2022-CN"}};

// Bell, backspace, white space, DOS's end of file and escape all occur in text.
constexpr bool is_control(unsigned char byte) {
  return byte < 7 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32);
}

struct WideTally {
  std::size_t size = 0;
  std::size_t ascii = 0;
  std::size_t gaps = 0;        // between words and clauses
  std::size_t alphabetic = 0;  // ASCII too, and kana
  std::size_t ideographic = 0;
  std::size_t impossible = 0;
};

WideTally tally(std::u32string_view text) {
  WideTally counts{.size = text.size()};
  for (const char32_t c : text) {
    const auto type = u_charType(static_cast<UChar32>(c));
    if (c == U'\ufffd' || (c < 32 && is_control(c)) || type == U_UNASSIGNED || type == U_PRIVATE_USE_CHAR) {
      ++counts.impossible;
      continue;
    }
    counts.ascii += c < 0x7f;
    counts.gaps += U" \t\r\n、。，"sv.find(c) != std::u32string_view::npos;
    counts.alphabetic += c < 0x1400 || (c >= 0x1e00 && c < 0x2000) || (c >= 0x2010 && c < 0x2030) ||
                         (c >= 0x2500 && c < 0x2580) || (c >= 0x3000 && c < 0x3100) ||
                         (c >= 0xff00 && c < 0xffa0);
    counts.ideographic +=
        (c >= 0x4e00 && c < 0xa000) || (c >= 0xac00 && c < 0xd7a4) || (c >= 0x1f300 && c < 0x1fb00);
  }
  return counts;
}

bool reads_as_text(const WideTally& counts, std::string_view bytes) {
  if (counts.size < 2 || counts.impossible * 100 > counts.size) return false;
  if (counts.ascii * 2 > counts.size) return true;
  if (counts.gaps * 100 < counts.size || (counts.alphabetic + counts.ideographic) * 10 < counts.size * 9)
    return false;
  // Pairs of ASCII letters are ideographs too.
  return counts.alphabetic * 2 > counts.size || !utf8_stats(bytes).mostly_utf8();
}

std::string label_after(std::string_view text, std::string_view key) {
  text = ascii::trim(ascii::after(text, key));
  if (!text.starts_with('=') && !text.starts_with(':')) return {};
  text = ascii::trim(text.substr(1));
  if (text.starts_with('"') || text.starts_with('\'')) text.remove_prefix(1);
  return std::string(ascii::span(ascii::trim(text),
                                 [](char c) { return ascii::is_alphanumeric(c) || c == '-' || c == '_'; }));
}

std::string meta_label(std::string_view html) {
  while (!(html = ascii::after(html, "<")).empty()) {
    if (html.starts_with("!--")) html = ascii::after(html, "-->");
    if (!html.starts_with("meta")) continue;
    std::string label = label_after(html.substr(0, html.find('>')), "charset");
    if (!label.empty()) return label;
  }
  return {};
}

}  // namespace

// Every file passes through here: the loop has no early exit, so that it compiles to vector code.
bool has_controls(std::string_view bytes) {
  unsigned char found = 0;
  for (const char byte : bytes) found |= static_cast<unsigned char>(is_control(byte));
  return found != 0;
}

std::string wide_encoding(std::string_view head) {
  for (const Sign& mark : wide_marks) {
    if (!head.starts_with(mark.bytes)) continue;
    // Two bytes may be chance, as in an MPEG frame.
    const WideTally counts = tally(decode(head, mark.encoding));
    if (counts.impossible <= 2 + counts.size / 20) return mark.encoding;
  }
  if (!has_controls(head)) return {};
  head = head.substr(0, 2048);
  for (const Sign& mark : wide_marks) {
    if (reads_as_text(tally(decode(head, mark.encoding)), head)) return mark.encoding;
  }
  return {};
}

bool is_binary(std::string_view head) {
  if (!has_controls(head)) return false;
  // A crash or a tape drive leaves zeros after the text.
  const std::size_t first_zero = head.find('\0');
  if (first_zero >= 16 && head.find_first_not_of('\0', first_zero) == std::string_view::npos) {
    const std::string_view before = head.substr(0, first_zero);
    if (before.find_first_of(" \r\n") != std::string_view::npos) head = before;
  }
  const std::size_t zeros = std::ranges::count(head, '\0');
  const std::size_t controls = std::ranges::count_if(head, is_control);
  // Records of UTF-8 may be full of separators. Random bytes are 9% controls, and samples and pixels follow a
  // header with zeros in it.
  if (utf8_stats(head).mostly_utf8()) return zeros * 20 > head.size() || controls * 4 > head.size();
  return controls * 50 > head.size() || (zeros > 1 && first_zero < 64);
}

std::string escaped_encoding(std::string_view head) {
  if (head.find('\x1b') == std::string_view::npos || std::ranges::any_of(head, ascii::is_high)) return {};
  for (const Sign& escape : escapes) {
    if (head.find(escape.bytes) != std::string_view::npos) return escape.encoding;
  }
  return {};
}

std::string declared_label(std::string_view head) {
  const std::string lowered = ascii::lower(head);
  std::string_view text = ascii::trim(ascii::without_mark(lowered));
  std::string label;
  if (text.starts_with("<?xml")) label = label_after(text.substr(0, text.find('>')), "encoding");
  if (label.empty()) label = meta_label(text);
  for (int line = 0; line < 2 && label.empty(); ++line) label = label_after(ascii::take_line(text), "coding");
  return label;
}

}  // namespace twoseek::mastering
