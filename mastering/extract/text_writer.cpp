// Collects derived text, with its white space put in order.
#include "mastering/extract/text_writer.hpp"

#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {

void TextWriter::add_words(std::string_view text) {
  while (!text.empty()) {
    const std::string_view word = ascii::span(text, [](char c) { return !ascii::is_space(c); });
    add_verbatim(word);
    if (word.size() == text.size()) break;
    break_word();
    text.remove_prefix(word.size() + 1);
  }
}

void TextWriter::add_verbatim(std::string_view text) {
  if (text.empty()) return;
  if (word_ended_ && in_line_) text_.append(" ");
  text_.append(text);
  word_ended_ = false;
  in_line_ = text.back() != '\n' && text.back() != '\r';
}

void TextWriter::break_line() {
  if (in_line_) text_.append("\n");
  in_line_ = false;
}

Spool TextWriter::finish() {
  break_line();
  return std::move(text_);
}

}  // namespace twoseek::mastering
