// Documents' own titles.
#pragma once

#include <string>
#include <string_view>

namespace twoseek::mastering {

// One line of valid UTF-8, of at most 200 bytes.
std::string tidy_title(std::string_view text);

// The heading that a text opens with, or an empty string. `head` is its start.
std::string markdown_title(std::string_view head);
std::string restructured_text_title(std::string_view head);

}  // namespace twoseek::mastering
