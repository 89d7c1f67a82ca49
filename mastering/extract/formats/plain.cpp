// Any other text, which is searched as it is.
#include "mastering/extract/extractor.hpp"
#include "mastering/extract/title.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {

bool extract_plain(const Input& input, Extraction& result) {
  result.format = "text";
  if (ascii::is_one_of(input.extension(), {"md", "markdown", "mdown", "mkd"}) ||
      input.name.ends_with(".md.txt")) {
    result.title = markdown_title(input.head);
  } else if (ascii::is_one_of(input.extension(), {"rst", "rest"}) || input.name.ends_with(".rst.txt")) {
    result.title = restructured_text_title(input.head);
  }
  return true;
}

}  // namespace twoseek::mastering
