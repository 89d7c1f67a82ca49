// The interface that every format implements, and the list of them.
#pragma once

#include <string_view>

#include "mastering/extract/extract.hpp"
#include "mastering/extract/file_type.hpp"
#include "mastering/unpack/ascii.hpp"
#include "mastering/unpack/refusal.hpp"

namespace twoseek::mastering {

inline constexpr std::size_t head_size = 4096;

inline constexpr const char* without_inner = "the files inside it are not read; leave out --no-inner";
inline constexpr const char* without_text =
    "it has no text; if its words are in pictures, add a copy that has been through OCR";

struct Input {
  std::string_view name;  // the file's own, in lower case, less any extension of a compressor already undone
  const Spool& bytes;
  std::string_view head;  // the first `head_size` bytes
  const ExtractOptions& options;
  Budget& budget;
  unsigned layers = 0;     // of compression around it
  bool bad_bytes = false;  // in what is otherwise UTF-8
  bool converted = false;  // a converter has just made it, so its automatic dates say nothing of the document

  std::string_view extension() const { return ascii::extension(name); }
};

// Returns false if the input is not of its format. Otherwise it first sets
// `result.format`, and may then throw Refusal, upon which the document is carried with a warning.
using Extractor = bool (*)(const Input& input, Extraction& result);

// These take the original bytes.
bool extract_compressed(const Input& input, Extraction& result);
bool extract_pdf(const Input& input, Extraction& result);
bool extract_pdf_once(const Input& input, Extraction& result);  // adds OCR, and reuses earlier work
bool extract_package(const Input& input, Extraction& result);
bool extract_web_archive(const Input& input, Extraction& result);
bool extract_rtf(const Input& input, Extraction& result);
bool extract_mail(const Input& input, Extraction& result);
bool extract_text(const Input& input, Extraction& result);
bool extract_binary(const Input& input, Extraction& result);  // takes whatever is left

// These take a file that is not text, once identify_binary() has given `result.format`.
FileType identify_binary(const Input& input);
bool extract_archive(const Input& input, const FileType& type, Extraction& result);
bool extract_converted(const Input& input, const FileType& type, Extraction& result);
bool extract_picture(const Input& input, Extraction& result);
void extract_outlook(const Input& input, Extraction& result);

// The first of the publisher's converters that is meant for a path, or null.
const OwnConverter* own_converter(const ExtractOptions& options, std::string_view path);
void extract_by_command(const Input& input, std::string_view path, const OwnConverter& own,
                        Extraction& result);

// These take text that has been brought to UTF-8.
bool extract_html(const Input& input, Extraction& result);
bool extract_xml(const Input& input, Extraction& result);
bool extract_fasta(const Input& input, Extraction& result);
bool extract_plain(const Input& input, Extraction& result);

// Tries them all, for an extractor that has found another file inside its own.
Extraction extract_any(const Input& input);

}  // namespace twoseek::mastering
