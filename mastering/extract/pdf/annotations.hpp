// The words of a PDF that are drawn on no page.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "mastering/scratch/scratch_file.hpp"
#include "mastering/unpack/refusal.hpp"

namespace twoseek::mastering {

struct PdfAnnotations {
  std::map<std::uint64_t, std::vector<std::string>> comments;  // by page, from 1
  std::vector<std::string> bookmarks;
  bool has_dynamic_form = false;  // its pages are only a notice, and the form itself is in XFA
};

// From the JSON that qpdf prints. Throws Refusal.
PdfAnnotations parse_pdf_annotations(std::FILE* json);

// Asks qpdf, since none of poppler's programs prints these. Throws Refusal.
PdfAnnotations read_pdf_annotations(const ScratchFile& file, const std::filesystem::path& temp,
                                    Budget& budget);

}  // namespace twoseek::mastering
