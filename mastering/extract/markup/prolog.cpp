// What the start of a text says about the markup in it.
#include "mastering/extract/markup/prolog.hpp"

#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

std::string name_at(std::string_view text) {
  return std::string(
      ascii::span(text, [](char c) { return !ascii::is_space(c) && c != '>' && c != '/' && c != '['; }));
}

}  // namespace

Prolog read_prolog(std::string_view head) {
  head = ascii::trim(ascii::without_mark(head));
  if (!head.starts_with('<')) return {};
  const std::string lowered = ascii::lower(head);
  std::string_view text = lowered;
  Prolog prolog{.starts_with_markup = true, .declares_xml = text.starts_with("<?xml")};
  while (text.starts_with("<?") || text.starts_with("<!")) {
    if (text.starts_with("<!doctype")) prolog.doctype = name_at(ascii::trim(ascii::after(text, "doctype")));
    text = ascii::trim(ascii::after(text, text.starts_with("<!--") ? "-->" : ">"));
  }
  if (text.starts_with('<')) {
    prolog.first_tag = name_at(text.substr(1));
    prolog.tag_follows = ascii::trim(ascii::after(text, ">")).starts_with('<');
  }
  return prolog;
}

}  // namespace twoseek::mastering
