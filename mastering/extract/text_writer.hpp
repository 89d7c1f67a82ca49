// Collects derived text, with its white space put in order.
#pragma once

#include <filesystem>
#include <string_view>

#include "mastering/scratch/spool.hpp"

namespace twoseek::mastering {

// Breaks in a row count as one, and a line neither starts nor ends with one.
class TextWriter {
 public:
  explicit TextWriter(std::filesystem::path temp) : text_(std::move(temp)) {}

  // White space in the text breaks words.
  void add_words(std::string_view text);
  void add_verbatim(std::string_view text);

  void break_word() { word_ended_ = true; }
  void break_line();

  bool empty() const { return text_.size() == 0; }
  const std::filesystem::path& temp() const { return text_.temp(); }

  // Ends the last line. The writer cannot be used after this.
  Spool finish();

 private:
  Spool text_;
  bool in_line_ = false;
  bool word_ended_ = false;
};

}  // namespace twoseek::mastering
