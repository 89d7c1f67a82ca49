// Asks libmagic for a file's media type, and sorts the types by whether they hold words.
#include "mastering/extract/file_type.hpp"

#include <magic.h>

#include <algorithm>
#include <array>
#include <memory>

#include "mastering/extract/encoding/sniff.hpp"
#include "mastering/unpack/ascii.hpp"
#include "twoseek/error.hpp"

namespace twoseek::mastering {
namespace {

using TypeKind = FileType::Kind;

// Enough for the volume descriptor of an ISO image, and for the directory of most compound files.
constexpr std::size_t magic_reach = 256 << 10;

struct KnownType {
  std::string_view name;
  TypeKind kind;
  std::string_view subtypes;    // how the part of the media type after the slash begins, between spaces
  std::string_view extensions;  // likewise, but whole
};

// The first row that fits counts.
constexpr std::array known_types{
    KnownType{"DOC", TypeKind::document, "msword", "doc dot"},
    KnownType{"XLSB", TypeKind::document, "", "xlsb"},
    KnownType{"XLS", TypeKind::document, "vnd.ms-excel", "xls xlt"},
    KnownType{"PPT", TypeKind::document, "vnd.ms-powerpoint", "ppt pps"},
    KnownType{"MSG", TypeKind::document, "", "msg"},
    KnownType{"PST", TypeKind::document, "", "pst ost"},
    KnownType{"TNEF", TypeKind::document, "vnd.ms-tnef", "tnef"},
    KnownType{"Outlook", TypeKind::document, "vnd.ms-outlook x-ms-dbx", "dbx"},
    KnownType{"S/MIME", TypeKind::document, "pkcs7-mime", "p7m"},
    KnownType{"DOCX", TypeKind::document, "vnd.openxmlformats-officedocument.word", "docx docm dotx"},
    KnownType{"XLSX", TypeKind::document, "vnd.openxmlformats-officedocument.spread", "xlsx xlsm xltx"},
    KnownType{"PPTX", TypeKind::document, "vnd.openxmlformats-officedocument.present", "pptx pptm ppsx"},
    KnownType{"OpenDocument", TypeKind::document, "vnd.oasis.opendocument", "odt ods odp odg"},
    KnownType{"StarOffice", TypeKind::document, "vnd.sun.xml vnd.stardivision x-star", "sxw sxc sxi sdw"},
    KnownType{"EPUB", TypeKind::document, "epub", "epub"},
    KnownType{"PDF", TypeKind::document, "pdf", "pdf"},
    KnownType{"PostScript", TypeKind::document, "postscript", "ps"},
    KnownType{"DVI", TypeKind::document, "x-dvi", "dvi"},
    KnownType{"XPS", TypeKind::document, "oxps vnd.ms-xps", "xps oxps"},
    KnownType{"DjVu", TypeKind::document, "vnd.djvu", "djvu djv"},
    KnownType{"CHM", TypeKind::document, "vnd.ms-htmlhelp", "chm"},
    KnownType{"WinHelp", TypeKind::document, "winhelp x-winhelp", "hlp"},
    KnownType{"WordPerfect", TypeKind::document, "vnd.wordperfect", "wpd wp wp5 wp6"},
    KnownType{"Works", TypeKind::document, "vnd.ms-works", "wps wks wdb xlr"},
    KnownType{"Write", TypeKind::document, "x-mswrite", "wri"},
    KnownType{"iWork", TypeKind::document, "vnd.apple.pages vnd.apple.numbers vnd.apple.keynote",
              "pages numbers"},
    KnownType{"Lotus", TypeKind::document, "vnd.lotus x-123", "wk1 wk3 wk4 123 lwp"},
    KnownType{"Quattro Pro", TypeKind::document, "", "qpw wb1 wb2 wb3 wq1"},
    KnownType{"Publisher", TypeKind::document, "vnd.ms-publisher x-mspublisher", ""},
    KnownType{"Visio", TypeKind::document, "vnd.visio vnd.ms-visio", "vsd vsdx"},
    KnownType{"OneNote", TypeKind::document, "onenote", "one"},
    KnownType{"Hangul", TypeKind::document, "x-hwp hwp", "hwp hwpx"},
    KnownType{"page layout", TypeKind::document, "x-quark x-mif vnd.framemaker x-adobe-indesign",
              "indd idml qxd qxp p65 pmd"},
    KnownType{"e-book", TypeKind::document, "x-mobipocket x-ms-reader", "mobi azw azw3 lit"},
    KnownType{"database", TypeKind::document, "vnd.sqlite3 x-sqlite3 x-msaccess x-dbf", "mdb accdb dbf"},
    KnownType{"WARC", TypeKind::archive, "warc x-ia-arc", "warc"},
    KnownType{
        "program", TypeKind::wordless,
        "x-executable x-pie-executable x-sharedlib x-object x-coredump x-dosexec x-mach-binary x-archive "
        "vnd.microsoft.portable-executable x-java-applet java-archive x-bytecode wasm x-msi x-coff "
        "vnd.android",
        "jar apk"},
    KnownType{"font", TypeKind::wordless, "vnd.ms-opentype vnd.ms-fontobject x-font x-tex-tfm", ""},
    KnownType{"PSD", TypeKind::wordless, "vnd.adobe.photoshop", ""},
    KnownType{"icon", TypeKind::wordless, "vnd.microsoft.icon", ""},
    KnownType{"Netpbm", TypeKind::wordless, "x-portable-", ""},
    KnownType{"FITS", TypeKind::wordless, "fits", ""},
    KnownType{"DICOM", TypeKind::wordless, "dicom", ""},
    KnownType{"zip", TypeKind::archive, "zip", "zip"},
    KnownType{"tar", TypeKind::archive, "x-tar x-gtar x-ustar", "tar"},
    KnownType{"7z", TypeKind::archive, "x-7z-compressed", "7z"},
    KnownType{"rar", TypeKind::archive, "x-rar vnd.rar", "rar"},
    KnownType{"ISO", TypeKind::archive, "x-iso9660-image", ""},
    KnownType{"archive", TypeKind::archive,
              "x-cpio vnd.ms-cab-compressed x-lzh x-lha x-arj x-arc x-zoo x-stuffit x-xar x-rpm vnd.debian",
              "sit cab lzh arj"},
    KnownType{"compressed", TypeKind::archive, "x-compress x-lz4 x-lzip x-lzma x-lzop x-lrzip", ""},
    KnownType{"Office", TypeKind::document, "x-ole-storage cdfv2 vnd.ms-office encrypted", ""},
};

template <typename Test>
bool any_word(std::string_view words, Test passes) {
  for (; !words.empty(); words = ascii::after(words, " ")) {
    if (passes(words.substr(0, words.find(' ')))) return true;
  }
  return false;
}

std::string media_type_of(const Spool& bytes) {
  // A handle serves one thread. Text is told apart elsewhere, and libmagic's tests for it are its slowest.
  thread_local const std::unique_ptr<magic_set, decltype(&magic_close)> handle = [] {
    std::unique_ptr<magic_set, decltype(&magic_close)> opened(
        magic_open(MAGIC_MIME_TYPE | MAGIC_NO_CHECK_COMPRESS | MAGIC_NO_CHECK_TEXT | MAGIC_NO_CHECK_ENCODING |
                   MAGIC_NO_CHECK_ELF | MAGIC_NO_CHECK_JSON | MAGIC_NO_CHECK_CSV),
        magic_close);
    if (!opened || magic_load(opened.get(), nullptr) != 0) {
      throw Error(Error::Kind::io,
                  "cannot load the list of file types; install libmagic-mgc, and unset MAGIC");
    }
    return opened;
  }();
  const std::string start = bytes.read(0, magic_reach);
  const char* type = magic_buffer(handle.get(), start.data(), start.size());
  return type == nullptr ? "" : ascii::lower(type);
}

// "x-ms-bmp" gives "BMP".
std::string short_name(std::string_view subtype) {
  std::string name(subtype.substr(subtype.find_last_of("-.") + 1));
  for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return name;
}

}  // namespace

FileType identify_file(const Spool& bytes, std::string_view extension) {
  std::string type = media_type_of(bytes);
  // A Targa picture has no signature, so all sorts of data pass for one.
  if (type == "image/x-tga" && extension != "tga") type = "application/octet-stream";
  // libmagic 5.46 does not know a plain zip when it is given a buffer.
  if (type == "application/octet-stream" && bytes.read(0, 4) == "PK\3\4") type = "application/zip";
  const std::string_view family = std::string_view(type).substr(0, type.find('/'));
  const std::string_view subtype = ascii::after(type, "/");
  if (family == "text" || family == "message") return {TypeKind::text, "binary", type};

  const auto* by_content = std::ranges::find_if(known_types, [&](const KnownType& known) {
    return any_word(known.subtypes, [&](std::string_view start) { return subtype.starts_with(start); });
  });
  const auto* by_name = std::ranges::find_if(known_types, [&](const KnownType& known) {
    return any_word(known.extensions, [&](std::string_view word) { return word == extension; });
  });
  const auto* none = known_types.end();
  // Many formats share these wrappers. A thumbnail cache is a compound file too.
  if (by_content != none && by_content->name == "Office" && extension == "db")
    return {TypeKind::unknown, "binary", type};
  if (by_content != none && by_content->name == "zip" && extension == "key")
    return {TypeKind::document, "iWork", type};
  const bool wrapper =
      by_content != none && ascii::is_one_of(by_content->name, {"zip", "Office", "Outlook", "XLSX"});
  const auto* known = wrapper && by_name != none ? by_name : by_content;
  if (known != none) return {known->kind, std::string(known->name), type};

  if (family == "image") return {TypeKind::wordless, short_name(subtype), type};
  if (family == "audio") return {TypeKind::wordless, "sound", type};
  if (family == "video" || family == "font") return {TypeKind::wordless, std::string(family), type};
  if (by_name != none) return {by_name->kind, std::string(by_name->name), type, true};
  return {TypeKind::unknown, "binary", type};
}

bool shows_binary_data(const Spool& bytes) {
  constexpr std::uint64_t window = 512;
  const std::uint64_t last = bytes.size() - std::min(bytes.size(), window);
  return std::ranges::any_of(std::array<std::uint64_t, 3>{0, last / 2, last},
                             [&](std::uint64_t offset) { return has_controls(bytes.read(offset, window)); });
}

}  // namespace twoseek::mastering
