// A compiled regular expression, and its matches in some lines.
#pragma once

#include <re2/re2.h>

#include <optional>
#include <string_view>

#include "reader/core/scan.hpp"
#include "reader/regex/outline.hpp"

namespace twoseek::regex {

class Pattern {
 public:
  // Throws Error if it is not valid.
  Pattern(std::string_view typed, bool ignore_case, layout::Mode mode);

  const RE2& in_line() const { return in_line_; }
  const Outline& outline() const { return outline_; }

  // For finding the next line with a match in one call. Null if the pattern must see each line alone.
  const RE2* among_lines() const { return among_lines_ && among_lines_->ok() ? &*among_lines_ : nullptr; }

 private:
  Outline outline_;
  RE2 in_line_;
  std::optional<RE2> among_lines_;
};

// Gives matches one at a time, as offsets in `lines`. CR, LF and CRLF each end a line.
class Matcher {
 public:
  Matcher(const Pattern& pattern, const layout::FoldTable& table, std::string_view lines);

  std::optional<core::Match> next();

 private:
  bool start_line();
  std::optional<core::Match> next_in_line();
  bool is_inside_word(std::size_t at) const;

  const Pattern* pattern_;
  const layout::FoldTable* table_;
  std::string_view lines_;
  bool has_returns_;
  std::size_t next_line_ = 0;
  std::size_t line_start_ = 0;
  std::string_view line_;
  std::size_t at_ = 1;                // in the line; past its end when it is done
  bool matched_ = false;              // the line has given a match
  std::optional<std::size_t> empty_;  // the line's first empty match
};

}  // namespace twoseek::regex
