// Makes up for the cells of an XLSB file that LibreOffice passes over without a word.
#pragma once

#include <functional>
#include <string>

#include "mastering/extract/extractor.hpp"

namespace twoseek::mastering {

// `records` are those of the part xl/sharedStrings.bin.
void for_each_shared_string(const Spool& records, const std::function<void(const std::string&)>& take);

// If the input is an XLSB file, adds to the end of its converted text each of its strings that has a word
// which the text lacks. Throws Refusal if the file is damaged.
void add_lost_strings(const Input& input, Spool& text);

}  // namespace twoseek::mastering
