// Finds the lines around a place in a document's searched text.
#include "reader/cli/text_lines.hpp"

#include <algorithm>

#include "layout/utf8.hpp"

namespace twoseek::cli {
namespace {

// Small, so that it seldom reaches into a block that the lines themselves do not.
constexpr std::uint64_t window_size = 2048;
constexpr std::size_t longest_line = 1024;

}  // namespace

TextLines::TextLines(Archive archive, DocumentId document)
    : archive_(std::move(archive)), document_(archive_.document(document)) {}

std::vector<TextLine> TextLines::before(std::uint64_t offset, std::uint64_t count) {
  std::vector<TextLine> lines;
  while (lines.size() < count && (offset = line_start(offset)) > 0) {
    offset = line_start(offset - 1);
    lines.push_back(line_at(offset));
  }
  std::ranges::reverse(lines);
  return lines;
}

std::vector<TextLine> TextLines::after(std::uint64_t offset, std::uint64_t count) {
  std::vector<TextLine> lines;
  while (lines.size() < count && (offset = next_line_start(offset)) < document_.text_size) {
    lines.push_back(line_at(offset));
  }
  return lines;
}

// Past its end, the text reads as line feeds.
char TextLines::at(std::uint64_t offset) {
  if (offset >= document_.text_size) return '\n';
  if (offset - window_.offset >= window_.text.size()) {
    window_ = archive_.read_text(document_, {offset - offset % window_size, window_size});
  }
  return window_.text.at(offset - window_.offset);
}

bool TextLines::starts_line(std::uint64_t offset) {
  if (offset == 0) return true;
  const char previous = at(offset - 1);
  return previous == '\n' || (previous == '\r' && at(offset) != '\n');
}

std::uint64_t TextLines::line_start(std::uint64_t offset) {
  while (!starts_line(offset)) --offset;
  return offset;
}

std::uint64_t TextLines::next_line_start(std::uint64_t offset) {
  while (!starts_line(offset + 1)) ++offset;
  return offset + 1;
}

TextLine TextLines::line_at(std::uint64_t start) {
  TextLine line{start, ""};
  for (char byte = at(start); byte != '\n' && byte != '\r'; byte = at(start + line.text.size())) {
    const bool inside_character = layout::is_continuation(byte) && line.text.size() < longest_line + 3;
    if (line.text.size() >= longest_line && !inside_character) return {start, line.text + " ..."};
    line.text.push_back(byte);
  }
  return line;
}

}  // namespace twoseek::cli
