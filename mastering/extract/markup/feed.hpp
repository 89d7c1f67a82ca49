// Hands markup to libxml2 a part at a time, in a form that it reads well and in bounded memory.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "mastering/extract/markup/parser.hpp"
#include "mastering/scratch/spool.hpp"

namespace twoseek::mastering {

class Feed {
 public:
  Feed(const Spool& markup, Syntax syntax);

  // At most `size` bytes; none at the end. Throws Refusal if the parser has stalled for too long.
  std::string_view take(std::size_t size);

  // The parser has reported something, so it no longer holds what it was given.
  void note_progress() { held_ = 0; }

 private:
  bool refill();
  void skip_blob();

  // Each takes bytes off the front of `rest` and adds them to the part.
  void mend_next(std::string_view& rest);
  void mend_tag(std::string_view& rest);
  void mend_reference(std::string_view& rest);
  void mend_cdata(std::string_view& rest);

  void add_escaped(std::string_view text);

  const Spool& markup_;
  Syntax syntax_;
  std::uint64_t offset_ = 0;
  std::string part_;
  std::string_view untaken_;  // of the part
  std::size_t held_ = 0;
  bool in_cdata_ = false;
};

}  // namespace twoseek::mastering
