// Documents' own titles.
#include "mastering/extract/title.hpp"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <cstdint>

#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

constexpr std::size_t longest_title = 200;

// A line of one punctuation mark, repeated.
bool is_rule(std::string_view line, std::string_view marks) {
  line = ascii::trim(line);
  return line.size() >= 2 && marks.find(line.front()) != std::string_view::npos &&
         line.find_first_not_of(line.front()) == std::string_view::npos;
}

std::string_view next_line(std::string_view text) { return ascii::take_line(text); }

// Takes YAML front matter off the text, and returns the title in it.
std::string_view take_front_matter(std::string_view& text) {
  std::string_view rest = text;
  std::string_view title;
  if (ascii::trim(ascii::take_line(rest)) != "---") return {};
  while (!rest.empty()) {
    const std::string_view line = ascii::take_line(rest);
    if (line.starts_with("title:")) title = ascii::trim(ascii::after(line, ":"));
    if (ascii::trim(line) != "---") continue;
    text = rest;
    const bool quoted = title.size() >= 2 && title.front() == title.back() &&
                        ascii::is_one_of(title.substr(0, 1), {"\"", "'"});
    return quoted ? title.substr(1, title.size() - 2) : title;
  }
  return {};
}

// What stands between the hashes of "## Heading ##"; empty for any other line.
std::string_view hashed_heading(std::string_view line) {
  const std::size_t start = line.find_first_not_of('#');
  if (start == 0 || start > 6 || !ascii::is_space(line[start])) return {};
  const std::size_t last = line.find_last_not_of('#');
  return ascii::trim(ascii::is_space(line[last]) ? line.substr(start, last + 1 - start) : line.substr(start));
}

}  // namespace

std::string tidy_title(std::string_view text) {
  std::string title;
  bool gap = false;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  for (std::size_t next = 0; next < text.size();) {
    const std::size_t start = next;
    UChar32 c = 0;
    U8_NEXT(bytes, next, text.size(), c);  // NOLINT(bugprone-inc-dec-in-conditions)
    if (c < 0 || c == 0xfeff || u_isUWhiteSpace(c) != 0 || u_charType(c) == U_CONTROL_CHAR) {
      gap = !title.empty();
      continue;
    }
    if (title.size() + (gap ? 1 : 0) + next - start > longest_title) break;
    if (gap) title += ' ';
    title += text.substr(start, next - start);
    gap = false;
  }
  return title;
}

std::string markdown_title(std::string_view head) {
  head = ascii::without_mark(head);
  if (const std::string_view title = take_front_matter(head); !title.empty()) return tidy_title(title);
  while (!head.empty()) {
    if (head.starts_with("<!--")) head = ascii::after(head, "-->");
    const std::string_view line = ascii::trim(ascii::take_line(head));
    if (line.empty()) continue;
    if (const std::string_view heading = hashed_heading(line); !heading.empty()) return tidy_title(heading);
    if (is_rule(next_line(head), "=-")) return tidy_title(line);
    // Logos and badges come first in many a README.
    if (!ascii::is_one_of(line.substr(0, 1), {"<", "[", "!"})) break;
  }
  return {};
}

std::string restructured_text_title(std::string_view head) {
  constexpr std::string_view marks = "=-~*#^+\"'`_";
  head = ascii::without_mark(head);
  while (!head.empty()) {
    const std::string_view line = ascii::take_line(head);
    if (ascii::trim(line).empty() || line.starts_with("..") || is_rule(line, marks)) continue;
    if (is_rule(next_line(head), marks) && !ascii::is_space(next_line(head).front())) return tidy_title(line);
    // Fields and the bodies of comments and directives may come first, but not a paragraph.
    if (!line.starts_with(':') && !ascii::is_space(line.front())) break;
  }
  return {};
}

}  // namespace twoseek::mastering
