// Reads the XML parts of an Office, OpenDocument or EPUB file.
#pragma once

#include <string>

#include "mastering/extract/extractor.hpp"
#include "mastering/extract/markup/renderer.hpp"
#include "mastering/unpack/package.hpp"

namespace twoseek::mastering {

// A part as valid UTF-8. Throws Refusal if it is missing or is not text.
Spool read_part(const Parts& parts, const std::string& name);

// The Dublin Core title in a part of metadata; empty if there is no such part or it is unreadable.
std::string read_title(const Parts& parts, const std::string& name, Budget& budget);

// Each gives the text to `out`, and the title and any warnings to `result`.
void read_office(const Input& input, PackageKind kind, TextWriter& out, Extraction& result);
void read_open_document(const Input& input, TextWriter& out, Extraction& result);
void read_epub(const Input& input, TextWriter& out, Extraction& result);

}  // namespace twoseek::mastering
