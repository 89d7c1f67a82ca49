// The character references of today's HTML, which include those of DocBook and most SGML.
#pragma once

#include <string>
#include <string_view>

namespace twoseek::mastering {

// What a browser shows for "&ccaron;", "&nbsp" or "&#156;". An unknown reference comes back as it is.
std::string resolve_reference(std::string_view reference);

}  // namespace twoseek::mastering
