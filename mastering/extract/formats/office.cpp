// Word, PowerPoint and Excel files in the XML formats.
#include <algorithm>
#include <tuple>
#include <vector>

#include "mastering/extract/formats/package_parts.hpp"

namespace twoseek::mastering {
namespace {

// Word cuts text into runs anywhere, even inside a word. A Fallback repeats what came just before it.
const Dialect& office_dialect() {
  static const Dialect dialect({.text_anywhere = false}, {{holds_text, "t"},
                                                          {breaks_line, "br cr is p si"},
                                                          {breaks_word, "noBreakHyphen ptab sym tab"},
                                                          {is_note, "txbxContent"},
                                                          {hides, "del Fallback moveFrom rPh rt"}});
  return dialect;
}

// How the names of the parts with text begin, in reading order.
std::vector<std::string_view> text_parts(PackageKind kind) {
  if (kind == PackageKind::pptx) return {"ppt/slides/slide", "ppt/notesSlides/notesSlide"};
  if (kind == PackageKind::xlsx) return {"xl/sharedStrings", "xl/worksheets/sheet"};
  return {"word/document", "word/footnotes", "word/endnotes", "word/comments.", "word/header", "word/footer"};
}

}  // namespace

void read_office(const Input& input, PackageKind kind, TextWriter& out, Extraction& result) {
  const std::string metadata = "docProps/core.xml";
  const std::vector<std::string_view> starts = text_parts(kind);
  const auto rank = [&](const std::string& name) {
    return std::ranges::find_if(starts, [&](std::string_view start) { return name.starts_with(start); });
  };
  const Parts parts(input.bytes, input.budget, [&](const std::string& name) {
    return name == metadata || (name.ends_with(".xml") && rank(name) != starts.end());
  });

  std::vector<std::string> names = parts.names();
  std::erase(names, metadata);
  // By length before spelling, so that slide9 comes before slide10.
  std::ranges::stable_sort(names, {},
                           [&](const std::string& name) { return std::tuple(rank(name), name.size()); });
  for (const std::string& name : names)
    render(read_part(parts, name), Syntax::xml, office_dialect(), input.budget, out);
  result.title = read_title(parts, metadata, input.budget);
}

}  // namespace twoseek::mastering
