// The roles of HTML's elements, for pages and for the chapters of an EPUB.
#pragma once

#include "mastering/extract/markup/renderer.hpp"

namespace twoseek::mastering {

const Dialect& html_dialect();

}  // namespace twoseek::mastering
