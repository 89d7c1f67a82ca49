// Tells the kinds of zipped document apart, and reads their parts.
#include "mastering/extract/formats/package_parts.hpp"

#include <fmt/format.h>

#include <charconv>
#include <filesystem>
#include <map>

#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/encoding/decoding.hpp"
#include "mastering/extract/office/office.hpp"

namespace twoseek::mastering {
namespace {

std::string percent_decoded(std::string_view url) {
  std::string path;
  for (std::size_t i = 0; i < url.size(); ++i) {
    const char* digits = url.data() + i + 1;
    unsigned char byte = 0;
    const bool escaped = url[i] == '%' && i + 2 < url.size() &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path += escaped ? static_cast<char>(byte) : url[i];
    if (escaped) i += 2;
  }
  return path;
}

}  // namespace

std::string linked_part(const std::string& from, std::string_view link) {
  const std::filesystem::path folder = std::filesystem::path("/" + from).parent_path();
  return (folder / percent_decoded(link.substr(0, link.find('#')))).lexically_normal().relative_path();
}

Spool read_part(const Parts& parts, const std::string& name) {
  Spool bytes = parts.read(name);
  std::optional<Decoding> decoding = decode_text(bytes, bytes.read(0, head_size), "");
  if (!decoding)
    throw Refusal(fmt::format("its part {} is encrypted or damaged; save a copy that is neither", name));
  if (decoding->converted) return std::move(*decoding->converted);
  return decoding->bad_bytes ? convert_to_utf8(bytes, "UTF-8") : std::move(bytes);
}

std::string read_title(const Parts& parts, const std::string& name, Budget& budget) {
  static const Dialect metadata({.text_anywhere = false}, {{holds_text | is_title, "title"}});
  try {
    const Spool part = read_part(parts, name);
    TextWriter unused(part.temp());
    return Renderer(metadata, unused).render(part, Syntax::xml, budget);
  } catch (const Refusal&) {
    return {};
  }
}

void read_description(const Parts& parts, const std::string& name, Budget& budget, TextWriter& out) {
  static const Dialect metadata({.text_anywhere = false},
                                {{holds_text | breaks_line, "description keyword keywords subject"}});
  if (parts.has(name)) Renderer(metadata, out).render(read_part(parts, name), Syntax::xml, budget);
}

void PartFaults::attempt(const std::function<void()>& read) {
  try {
    read();
  } catch (const TooLarge&) {
    throw;
  } catch (const Refusal& fault) {
    if (first_.empty()) first_ = fault.what();
  }
}

void PartFaults::report(const TextWriter& out, Extraction& result) const {
  if (first_.empty()) return;
  if (out.empty()) throw Refusal(first_);
  result.miss(first_);
}

bool extract_package(const Input& input, Extraction& result) {
  static const std::map<PackageKind, const char*> names{
      {PackageKind::docx, "DOCX"}, {PackageKind::xlsx, "XLSX"}, {PackageKind::pptx, "PPTX"},
      {PackageKind::odt, "ODT"},   {PackageKind::ods, "ODS"},   {PackageKind::odp, "ODP"},
      {PackageKind::epub, "EPUB"}};
  const PackageKind kind = package_kind(random_access(input.bytes));
  if (kind == PackageKind::none) return false;
  result.format = names.at(kind);

  TextWriter out(input.bytes.temp());
  if (kind == PackageKind::epub) {
    read_epub(input, out, result);
  } else if (kind == PackageKind::odt || kind == PackageKind::ods || kind == PackageKind::odp) {
    read_open_document(input, out, result);
  } else {
    read_office(input, kind, out, result);
  }
  result.text = out.finish();
  if (!has_words(*result.text)) throw Refusal(without_text);
  return true;
}

}  // namespace twoseek::mastering
