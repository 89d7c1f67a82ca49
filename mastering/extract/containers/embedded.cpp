// Finds the attachments of a PDF, and the objects of Office documents old and new.
#include "mastering/extract/containers/embedded.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "mastering/extract/converters/toolbox.hpp"
#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/unpack/compound.hpp"
#include "mastering/unpack/decompress.hpp"
#include "mastering/unpack/package.hpp"

namespace twoseek::mastering {
namespace {

// Each costs a start of pdfdetach.
constexpr std::size_t most_pdf_attachments = 2000;

void add_spool(const Input& input, std::string name, const Spool& bytes, Extraction& result) {
  inner_files(input, result).add(input, {std::move(name)}, [&](const ByteSink& sink) {
    bytes.copy_to(sink);
  });
}

// An attachment is a stream, which cannot be hidden in a compressed object, but its marks can.
bool may_have_attachments(const Spool& pdf) {
  constexpr std::uint64_t step = 1 << 20;
  for (std::uint64_t offset = 0; offset < pdf.size(); offset += step) {
    const std::string part = pdf.read(offset, step + 16);
    for (const std::string_view mark : {"/EmbeddedFile", "/FileAttachment", "/ObjStm"}) {
      if (part.find(mark) != std::string::npos) return true;
    }
  }
  return false;
}

void find_pdf_attachments(const Input& input, Extraction& result) {
  if (!may_have_attachments(input.bytes)) return;
  const Tool detach{"pdfdetach", "poppler-utils"};
  ScratchFile file(input.bytes.temp());
  input.bytes.copy_to([&](std::string_view part) { file.append(part); });
  std::string listing;
  try {
    run_tool(detach,
             {{"-list", "-enc", "UTF-8", "/dev/stdin"}, file, time_allowed(input.options, file.size())},
             [&](std::string_view part) {
               if (listing.size() < Spool::memory_limit) listing += part;
             });
  } catch (const Refusal&) {
    // A file that poppler cannot open has had its warning.
    if (result.searchable) throw;
  }
  std::size_t number = 0;
  for (std::string_view rest = listing; !rest.empty();) {
    const std::string_view line = ascii::take_line(rest);
    if (!line.starts_with(fmt::format("{}: ", number + 1))) continue;
    if (++number > most_pdf_attachments)
      throw Refusal(fmt::format("there are over {}; take them out first", most_pdf_attachments));
    inner_files(input, result)
        .add(input, {std::string(last_name(ascii::after(line, ": ")))}, [&](const ByteSink& sink) {
          run_tool(detach,
                   {{"-save", std::to_string(number), "-o", "/dev/stdout", "/dev/stdin"},
                    file,
                    time_allowed(input.options, file.size())},
                   sink);
        });
  }
}

void add_storage(const Input& input, const Storage& object, const std::string& name, Extraction& result) {
  if (object.has("\1Ole10Native")) return add_packaged_file(input, object.read("\1Ole10Native"), 4, result);
  for (const char* stream : {"Package", "package_stream", "CONTENTS", "Contents"}) {
    const std::string start = object.start_of(stream, 5);
    if (start == "%PDF-") return add_spool(input, name + ".pdf", object.read(stream), result);
    if (start.starts_with("PK\3\4")) return add_spool(input, name, object.read(stream), result);
  }
  using Sign = std::pair<const char*, const char*>;
  for (const auto& [stream, extension] :
       {Sign{"WordDocument", ".doc"}, Sign{"Workbook", ".xls"}, Sign{"Book", ".xls"},
        Sign{"PowerPoint Document", ".ppt"}, Sign{"VisioDocument", ".vsd"}}) {
    if (!object.has(stream)) continue;
    inner_files(input, result).add(input, {name + extension}, [&](const ByteSink& sink) {
      object.save(sink);
    });
    return;
  }
}

// PowerPoint keeps each object as a record of its main stream: a compound file, compressed or not.
void find_slide_objects(const Input& input, const Spool& records, Extraction& result) {
  constexpr std::uint64_t object_record = 0x1011;
  unsigned number = 0;
  for (std::uint64_t offset = 0; offset + 8 <= records.size();) {
    const std::string header = records.read(offset, 8);
    const ByteRange body{offset + 8, std::min(little_endian(header, 4, 4), records.size() - offset - 8)};
    offset = body.end();
    if (little_endian(header, 2, 2) != object_record || body.size < 4) continue;
    const std::uint64_t skipped = little_endian(header, 0, 2) >> 4 == 1 ? 4 : 0;
    Spool object =
        copy_range(random_access(records), {body.offset + skipped, body.size - skipped}, records.temp());
    if (skipped > 0) {
      const Spool packed = std::exchange(object, Spool(records.temp()));
      inflate(packed, [&](std::string_view part) {
        input.budget.spend(part.size());
        object.append(part);
      });
    }
    add_ole_object(input, object, fmt::format("object{}", ++number), result);
  }
}

void find_compound_objects(const Input& input, Extraction& result) {
  const Storage top(input.bytes);
  const std::optional<Storage> pool = top.storage("ObjectPool");
  const Storage& folder = pool ? *pool : top;
  unsigned number = 0;
  for (const std::string& name : folder.names()) {
    if (!pool && !name.starts_with("MBD")) continue;
    if (const std::optional<Storage> object = folder.storage(name))
      add_storage(input, *object, fmt::format("object{}", ++number), result);
  }
  if (result.format == "PPT") find_slide_objects(input, top.read("PowerPoint Document"), result);
}

void find_package_objects(const Input& input, Extraction& result) {
  const auto is_wanted = [&](const std::string& name) {
    if (name.ends_with('/')) return false;
    if (name.find("/embeddings/") != std::string::npos) return true;
    if (name.starts_with("Object ") && name.find('/') == std::string::npos) return true;
    // Pictures are worth a second copy only if they are read.
    return !input.options.ocr.empty() &&
           (name.find("/media/") != std::string::npos || name.starts_with("Pictures/")) &&
           ascii::is_one_of(ascii::lower(ascii::extension(name)),
                            {"png", "jpg", "jpeg", "tif", "tiff", "gif", "bmp"});
  };
  const Parts parts(input.bytes, input.budget, is_wanted);
  for (const std::string& name : parts.names()) {
    const Spool part = parts.read(name);
    const std::string_view own = last_name(name);
    if (is_compound(part.read(0, 8)) && ascii::is_one_of(ascii::extension(own), {"bin", ""})) {
      add_ole_object(input, part, std::string(own.substr(0, own.find('.'))), result);
    } else {
      add_spool(input, std::string(own), part, result);
    }
  }
}

}  // namespace

void add_packaged_file(const Input& input, const Spool& data, std::uint64_t start, Extraction& result) {
  // A type, a label, the file's path, two numbers, a counted temporary path, and the counted bytes.
  const std::string head = data.read(start, 8 << 10);
  if (little_endian(head, 0, 2) != 2) return;
  const std::size_t label_end = head.find('\0', 2);
  const std::size_t path_end = label_end == std::string::npos ? label_end : head.find('\0', label_end + 1);
  if (path_end == std::string::npos || little_endian(head, path_end + 3, 2) != 3) return;
  const std::size_t size_at = path_end + 9 + little_endian(head, path_end + 5, 4);
  if (size_at + 4 > head.size()) return;
  const std::string_view label = std::string_view(head).substr(2, label_end - 2);
  const std::string_view path = std::string_view(head).substr(label_end + 1, path_end - label_end - 1);
  const std::string name = to_utf8(last_name(path.empty() ? label : path),
                                   input.options.encoding.empty() ? "windows-1252" : input.options.encoding);
  const std::uint64_t offset = start + size_at + 4;
  const ByteRange range{offset, std::min(little_endian(head, size_at, 4), data.size() - offset)};
  add_spool(input, name, copy_range(random_access(data), range, data.temp()), result);
}

void add_ole_object(const Input& input, const Spool& object, const std::string& name, Extraction& result) {
  if (is_compound(object.read(0, 8))) add_storage(input, Storage(object), name, result);
}

void find_embedded(const Input& input, Extraction& result) {
  const std::string& format = result.format;
  const bool wordless = result.unsearched == "it has no text";
  if (!result.searchable && !wordless && format != "PDF") return;
  try {
    if (format == "PDF") {
      find_pdf_attachments(input, result);
    } else if (is_compound(input.head) && ascii::is_one_of(format, {"DOC", "XLS", "PPT"})) {
      find_compound_objects(input, result);
    } else if (input.head.starts_with("PK\3\4") &&
               ascii::is_one_of(format, {"DOCX", "XLSX", "XLSB", "PPTX", "ODT", "ODS", "ODP"})) {
      find_package_objects(input, result);
    }
  } catch (const Refusal& refusal) {
    return result.miss(fmt::format("its embedded files: {}", refusal.what()));
  }
  // Under --ocr nothing is missed of a document that only holds pictures.
  if (!wordless || !result.inner || input.options.ocr.empty() || format == "PDF" || is_compound(input.head))
    return;
  result.warnings.clear();
  result.unsearched.clear();
  searched_through_inner(input, result);
}

}  // namespace twoseek::mastering
