// Offers a document to each extractor in turn.
#include "mastering/extract/extract.hpp"

#include <fmt/format.h>

#include <array>

#include "mastering/extract/blobs.hpp"
#include "mastering/extract/containers/embedded.hpp"
#include "mastering/extract/converters/toolbox.hpp"
#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/encoding/decoding.hpp"
#include "mastering/extract/encoding/sniff.hpp"
#include "mastering/extract/extractor.hpp"
#include "mastering/extract/file_type.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/extract/scans.hpp"
#include "mastering/extract/text_writer.hpp"
#include "mastering/unpack/ascii.hpp"
#include "mastering/unpack/decompress.hpp"
#include "twoseek/error.hpp"

namespace twoseek::mastering {
namespace {

// What any document may expand to, on top of its share by size.
constexpr std::uint64_t allowance = 64 << 20;

// Containers and compression count alike.
constexpr unsigned deepest_nesting = 16;

constexpr std::array<Extractor, 4> text_extractors{extract_html, extract_xml, extract_fasta, extract_plain};

template <typename Extractors>
bool offer(const Extractors& extractors, const Input& input, Extraction& result) {
  return std::ranges::any_of(extractors, [&](Extractor extractor) { return extractor(input, result); });
}

// A picture may open with pages of text, as PSD and FITS files do.
bool only_starts_as_text(const Input& input) {
  if (is_binary(input.head) || !shows_binary_data(input.bytes) || !wide_encoding(input.head).empty())
    return false;
  const FileType type = identify_file(input.bytes, "");
  return type.kind == FileType::Kind::wordless ||
         (type.kind == FileType::Kind::document && type.name != "PostScript") || type.name == "tar";
}

constexpr std::array<Extractor, 8> extractors{extract_compressed,  extract_pdf_once, extract_package,
                                              extract_web_archive, extract_rtf,      extract_mail,
                                              extract_text,        extract_binary};

// Turns a Refusal into a warning, and keeps encoded data out of the text.
Extraction attempt(const Input& input, const std::function<void(Extraction&)>& work) {
  Extraction result{.searchable = true};
  try {
    work(result);
  } catch (const Refusal& refusal) {
    result = {.format = std::move(result.format)};
    result.miss(refusal.what());
  }
  if (!result.searchable) return result;
  if (std::optional<Spool> cut = without_encoded_data(result.text ? *result.text : input.bytes))
    result.text = std::move(cut);
  return result;
}

// Keeps the inner files if they are wanted and within the limit on nesting.
void settle_inner_files(const ExtractOptions& options, const Nesting& nesting, Extraction& result) {
  const std::shared_ptr<InnerFiles> files = std::move(result.inner);
  if (!files || files->size() == 0) return;
  if (options.inner && nesting.layers + files->layers <= deepest_nesting) {
    files->settle();
    result.inner = files;
    return;
  }
  result.searchable = result.searchable && result.text && result.text->size() > 0;
  result.miss(options.inner ? fmt::format("the files in it are nested more than {} deep; unpack it first",
                                          deepest_nesting)
                            : without_inner);
}

}  // namespace

bool extract_text(const Input& input, Extraction& result) {
  if (only_starts_as_text(input)) return false;
  std::optional<Decoding> decoding = decode_text(input.bytes, input.head, input.options.encoding);
  if (!decoding) return false;
  if (!decoding->warning.empty()) result.warnings.push_back(decoding->warning);
  const std::optional<Spool>& converted = decoding->converted;
  const std::string head = converted ? converted->read(0, head_size) : "";
  offer(text_extractors,
        {input.name, converted ? *converted : input.bytes, converted ? head : input.head, input.options,
         input.budget, input.layers, decoding->bad_bytes},
        result);
  if (!result.text) result.text = std::move(decoding->converted);
  return true;
}

Extraction extract_any(const Input& input) {
  Extraction result = attempt(input, [&](Extraction& found) { offer(extractors, input, found); });
  if (!is_compressed(input.head)) find_embedded(input, result);
  return result;
}

void Extraction::miss(std::string_view problem) {
  warnings.push_back(
      fmt::format("{}: {}", searchable ? "searched only in part" : "carried but not searched", problem));
  if (!unsearched.empty()) unsearched += "; ";
  unsearched += problem.substr(0, problem.find("; "));
}

bool is_known_encoding(std::string_view label) { return !label.empty() && !encoding_named(label).empty(); }

const OwnConverter* own_converter(const ExtractOptions& options, std::string_view path) {
  const auto found =
      std::ranges::find_if(options.converters, [&](const OwnConverter& own) { return own.matches(path); });
  return found == options.converters.end() ? nullptr : &*found;
}

std::uint64_t expansion_limit(std::uint64_t size) { return allowance + Budget::greatest_ratio * size; }

void check(const ExtractOptions& options) {
  if (options.encoding.empty() || is_known_encoding(options.encoding)) return;
  throw Error(
      Error::Kind::usage,
      fmt::format("unknown encoding '{}'; give --encoding a name such as windows-1252, KOI8-R or Shift_JIS",
                  options.encoding));
}

Extraction extract(std::string_view path, const Spool& original, const ExtractOptions& options,
                   const Nesting& nesting) {
  if (!options.toolbox) {
    ExtractOptions complete = options;
    complete.toolbox = std::make_shared<Toolbox>(original.temp(), 1);
    return extract(path, original, complete, nesting);
  }
  std::string name = ascii::lower(path.substr(path.rfind('/') + 1));
  if (!nesting.extension.empty()) name.append(".").append(nesting.extension);
  const std::string head = original.read(0, head_size);
  Budget budget(std::min(expansion_limit(original.size()), nesting.room), 0);
  const Input input{name, original, head, options, budget};
  const OwnConverter* own = own_converter(options, path);
  Extraction result = own == nullptr ? extract_any(input) : attempt(input, [&](Extraction& found) {
    extract_by_command(input, path, *own, found);
  });
  report_scans(result, "add --ocr");
  // This is not left to extract_rtf(), which also reads the bodies of messages, and those may well be empty.
  if (result.format == "RTF" && result.searchable && !result.inner && !has_words(*result.text)) {
    result.searchable = false;
    result.miss(without_text);
  }
  if (!result.searchable && result.fingerprint != 0 && ascii::is_one_of(result.format, {"PDF", "DjVu"}))
    result.miss("no words were found in it; check the languages of --ocr");
  settle_inner_files(options, nesting, result);
  if (!result.searchable) result.text.reset();
  result.expanded = budget.spent();
  return result;
}

}  // namespace twoseek::mastering
