// What the start of a text says about the markup in it.
#pragma once

#include <string>
#include <string_view>

namespace twoseek::mastering {

// Names are in lower case, and empty where there is none.
struct Prolog {
  bool starts_with_markup = false;
  bool declares_xml = false;
  std::string doctype;
  std::string first_tag;
  bool tag_follows = false;  // the first tag directly, as one would not in a sentence about it
};

Prolog read_prolog(std::string_view head);

}  // namespace twoseek::mastering
