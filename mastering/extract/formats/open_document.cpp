// OpenDocument texts, spreadsheets and presentations.
#include "mastering/extract/formats/package_parts.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {

void read_open_document(const Input& input, TextWriter& out, Extraction& result) {
  static const Dialect dialect(
      {.text_anywhere = false},
      {{holds_text | breaks_line, "h p"},
       {breaks_line, "desc line-break"},
       {breaks_word, "s tab"},
       {is_note, "annotation note"},
       {hides, "binary-data creator-initials note-citation ruby-text tracked-changes"}});
  const Parts parts(input.bytes, input.budget, [](const std::string& name) {
    return ascii::is_one_of(name, {"content.xml", "styles.xml", "meta.xml"});
  });
  render(read_part(parts, "content.xml"), Syntax::xml, dialect, input.budget, out);
  // A text's headers and footers. Elsewhere these are only the template's placeholders.
  if (result.format == "ODT" && parts.has("styles.xml")) {
    render(read_part(parts, "styles.xml"), Syntax::xml, dialect, input.budget, out);
  }
  result.title = read_title(parts, "meta.xml", input.budget);
}

}  // namespace twoseek::mastering
