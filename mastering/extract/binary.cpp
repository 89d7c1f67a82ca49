// Sends a file that is not text to what can read its type, or else says why it is only carried.
#include <fmt/format.h>

#include <utility>

#include "mastering/extract/extractor.hpp"
#include "mastering/extract/file_type.hpp"
#include "mastering/unpack/compound.hpp"

namespace twoseek::mastering {
namespace {

constexpr const char* needs_password = "it is encrypted; save a copy without the password";

// libmagic sees only a file's start, and a compound file may list its streams at the end.
std::string_view compound_format(const Storage& top) {
  using Sign = std::pair<const char*, const char*>;
  for (const auto& [stream, format] :
       {Sign{"WordDocument", "DOC"}, Sign{"Workbook", "XLS"}, Sign{"Book", "XLS"},
        Sign{"PowerPoint Document", "PPT"}, Sign{"__properties_version1.0", "MSG"}}) {
    if (top.has(stream)) return format;
  }
  return {};
}

bool is_encrypted_office(const Input& input, const FileType& type) {
  if (type.media_type == "application/encrypted") return true;
  if (!is_compound(input.head) || type.kind != FileType::Kind::document) return false;
  const Storage top(input.bytes);
  constexpr unsigned word_encrypted = 0x100;
  return top.has("EncryptedPackage") ||
         (little_endian(top.start_of("WordDocument", 12), 10, 2) & word_encrypted) != 0;
}

bool is_named_as_text(const Input& input) {
  return ascii::is_one_of(input.extension(), {"txt", "text", "md", "csv", "tsv", "html", "htm", "xhtml",
                                              "xml", "json", "eml", "mbox"});
}

}  // namespace

FileType identify_binary(const Input& input) {
  FileType type = identify_file(input.bytes, input.extension());
  if (input.head.starts_with("!BDN")) return {FileType::Kind::document, "PST", type.media_type};
  // macOS keeps the attributes of "a.pdf" in "._a.pdf" on a foreign disk.
  if (input.head.starts_with(std::string_view("\0\5\x16\7", 4)))
    return {FileType::Kind::wordless, "AppleDouble", type.media_type};
  if (!is_compound(input.head)) return type;
  try {
    const std::string_view format = compound_format(Storage(input.bytes));
    if (!format.empty()) return {FileType::Kind::document, std::string(format), type.media_type};
    type.by_name_only = ascii::is_one_of(type.name, {"DOC", "XLS", "PPT", "MSG"});
  } catch (const Refusal&) {
    type.by_name_only = true;
  }
  return type;
}

bool extract_binary(const Input& input, Extraction& result) {
  const FileType type = identify_binary(input);
  result.format = type.name;
  if (is_encrypted_office(input, type)) throw Refusal(needs_password);
  if (type.name == "MSG" && !type.by_name_only) {
    extract_outlook(input, result);
    return true;
  }
  if (extract_archive(input, type, result) || extract_picture(input, result) ||
      extract_converted(input, type, result))
    return true;

  result.searchable = false;
  if (type.kind == FileType::Kind::archive)
    throw Refusal("twoseek cannot open this kind of archive; unpack it first");
  if (type.kind == FileType::Kind::wordless) return true;
  if (type.kind != FileType::Kind::document) {
    if (!is_named_as_text(input)) return true;
    throw Refusal("it is named as text but holds binary data; save it anew as UTF-8, or use --convert");
  }
  if (ascii::is_one_of(type.name, {"PDF", "DOC", "DOCX", "XLS", "XLSX", "XLSB", "PPT", "PPTX", "MSG",
                                   "OpenDocument", "EPUB"}))
    throw Refusal("it is damaged, encrypted or not what its name says; replace it with a readable copy");
  throw Refusal(fmt::format(
      "twoseek cannot read this {} file; add a copy saved as PDF or text, or use --convert", type.name));
}

}  // namespace twoseek::mastering
