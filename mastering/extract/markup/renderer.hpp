// Turns the elements and text of any markup into lines of plain text.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "mastering/extract/markup/parser.hpp"
#include "mastering/extract/text_writer.hpp"

namespace twoseek::mastering {

// What an element does to the text in and around it. Roles combine.
enum Role : unsigned {
  in_line = 0,
  breaks_word = 1 << 0,
  breaks_line = 1 << 1,
  hides = 1 << 2,        // all that is below it
  keeps_space = 1 << 3,  // as <pre> does
  holds_text = 1 << 4,   // see Dialect::text_anywhere
  is_title = 1 << 5,
  has_own_titles = 1 << 6,  // as a drawing in a page has
  is_note = 1 << 7,         // goes to the end, so that the sentence around it stays whole
};

// The roles in one markup language.
class Dialect {
 public:
  struct Rules {
    unsigned other_elements = in_line;
    bool text_anywhere = true;    // otherwise only below an element that holds text
    bool siblings_apart = false;  // an end tag and then a start tag break a word, whatever their roles
  };

  // Each role comes with its elements' names, between spaces.
  Dialect(Rules rules, std::initializer_list<std::pair<unsigned, std::string_view>> roles);

  const Rules& rules() const { return rules_; }
  unsigned role_of(std::string_view name) const;

 private:
  Rules rules_;
  std::unordered_map<std::string_view, unsigned> roles_;
};

// Adds the text of some markup to `out`, and returns its title. Throws as parse_markup() does.
std::string render(const Spool& markup, Syntax syntax, const Dialect& dialect, Budget& budget,
                   TextWriter& out);

}  // namespace twoseek::mastering
