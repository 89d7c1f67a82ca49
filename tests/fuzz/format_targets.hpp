// Targets for the decoders of text files, office files and PDF.
#pragma once

#include <string>
#include <vector>

#include "tests/fuzz/targets.hpp"

namespace twoseek::fuzz {

Target text_target(const std::vector<std::string>& images);

// The input is a format code.
Target number_target(const std::vector<std::string>& images);

// The input is Office or OpenDocument XML, a sheet, or the strings of an XLSB file.
Target office_target(const std::vector<std::string>& images);

// The input is what pdftotext prints for the words of a page or, if it starts with a brace, what qpdf prints.
Target pdf_target(const std::vector<std::string>& images);

}  // namespace twoseek::fuzz
