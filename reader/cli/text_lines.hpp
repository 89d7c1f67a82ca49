// Finds the lines around a place in a document's searched text.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "twoseek/archive.hpp"

namespace twoseek::cli {

struct TextLine {
  std::uint64_t offset = 0;
  std::string text;  // without its end; of a very long line, the start
};

// CR, LF and CRLF all end a line. Memory does not grow with the length of lines.
class TextLines {
 public:
  TextLines(Archive archive, DocumentId document);

  // Up to `count` lines on one side of the line that holds `offset`, in the order of the text.
  std::vector<TextLine> before(std::uint64_t offset, std::uint64_t count);
  std::vector<TextLine> after(std::uint64_t offset, std::uint64_t count);

 private:
  char at(std::uint64_t offset);
  bool starts_line(std::uint64_t offset);
  std::uint64_t line_start(std::uint64_t offset);
  std::uint64_t next_line_start(std::uint64_t offset);
  TextLine line_at(std::uint64_t start);

  Archive archive_;
  Document document_;
  Excerpt window_;
};

}  // namespace twoseek::cli
