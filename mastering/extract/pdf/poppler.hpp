// Runs poppler's programs on a PDF. As child processes they cannot take the build down, and keep their
// licence.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "mastering/extract/child.hpp"
#include "mastering/extract/pdf/page_layout.hpp"

namespace twoseek::mastering {

// A job with the limits that a PDF of this size gets.
ChildJob pdf_job(std::vector<std::string> command, const ScratchFile& file);

// From what pdftotext prints for a word, up to its closing tag. Its text is empty if the record has none.
PlacedWord parse_pdf_word(std::string_view record);

// All of these throw Refusal. Pages count from 1.

struct PdfProperties {
  std::string title;
  std::string subject;
  std::string keywords;
};
PdfProperties pdf_properties(const ScratchFile& file);

enum class WordOrder { drawn, laid_out };

// Gives the words of each page from `first` on, to `last` or, if that is 0, to the end. Returns poppler's
// complaints.
std::string read_pdf_words(const ScratchFile& file, WordOrder order, std::uint64_t first, std::uint64_t last,
                           const std::function<void(std::vector<PlacedWord>)>& take_page);

// Those of some rising pages on which pictures take up more room than a logo does.
std::vector<std::uint64_t> pages_with_pictures(const ScratchFile& file,
                                               const std::vector<std::uint64_t>& pages);

}  // namespace twoseek::mastering
