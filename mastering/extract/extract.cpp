// Finds the text of a document.
#include "mastering/extract/extract.hpp"

#include <fmt/core.h>
#include <unicode/ucnv.h>

#include "twoseek/error.hpp"

namespace twoseek::mastering {

void check(const ExtractOptions& options) {
  if (options.encoding.empty()) return;
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter(ucnv_open(options.encoding.c_str(), &status));
  if (U_FAILURE(status))
    throw Error(Error::Kind::usage, fmt::format("unknown encoding {}", options.encoding));
}

Extraction extract(std::string_view /*path*/, const Spool& original, const ExtractOptions& /*options*/) {
  const bool text = original.read(0, 8192).find('\0') == std::string::npos;
  return {.searchable = text, .format = text ? "text" : "binary"};
}

}  // namespace twoseek::mastering
