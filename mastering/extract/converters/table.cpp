// The table of converters.
#include "mastering/extract/converters/table.hpp"

#include <algorithm>

#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

using Output = ConverterRow::Output;

ConverterRow libre_office(std::string formats, std::string extensions, const std::string& part,
                          const char* target, Output output) {
  return {std::move(formats),
          std::move(extensions),
          // Most of this is address space that it never touches.
          {"soffice", "libreoffice-" + part, "--version", std::uint64_t{4} << 30},
          {"{profile}", "--headless", "--norestore", "--nolockcheck", "--convert-to", target, "--outdir",
           "{out}", "{}"},
          output};
}

const std::vector<ConverterRow>& converter_table() {
  static const std::vector<ConverterRow> table{
      {"DOC", "", {"wvWare", "wv", "--version"}, {"--nographics", "--charset=utf-8", "{}"}, Output::html},
      {"DjVu",
       "",
       {"djvused", "djvulibre-bin", "-help"},
       {"-u", "-e", "print-pure-txt", "{}"},
       Output::pages},
      {"CHM", "", {"extract_chmLib", "libchm-bin"}, {"{}", "{out}"}, Output::files},
      {"PST",
       "",
       {"readpst", "pst-utils", "-V"},
       {"-q", "-e", "-8", "-j", "0", "-o", "{out}", "{}"},
       Output::files},
      {"TNEF",
       "",
       {"tnef", "tnef", "--version"},
       {"--save-body", "--number-backups", "-C", "{out}", "-f", "{}"},
       Output::files},
      libre_office("DOC,WordPerfect,Works,Write,iWork,StarOffice,Lotus",
                   "wpd,wp,wp5,wp6,wps,wri,pages,sxw,sdw,lwp", "writer", "odt", Output::odt),
      libre_office("XLS,XLSB,Quattro Pro,Lotus,Works,iWork,StarOffice",
                   "xls,xlt,xlsb,qpw,wb1,wb2,wb3,wq1,wk1,wk3,wk4,123,wks,wdb,xlr,numbers,sxc", "calc", "ods",
                   Output::ods),
      libre_office("PPT,iWork,StarOffice", "ppt,pps,pot,key,sxi", "impress", "odp", Output::odp),
  };
  return table;
}

bool is_listed(std::string_view word, std::string_view list) {
  for (; !list.empty(); list = ascii::after(list, ",")) {
    if (list.substr(0, list.find(',')) == word) return true;
  }
  return false;
}

}  // namespace

std::vector<const ConverterRow*> converters_for(std::string_view format, std::string_view extension) {
  std::vector<const ConverterRow*> rows;
  for (const ConverterRow& row : converter_table()) {
    if (is_listed(format, row.formats)) rows.push_back(&row);
  }
  std::ranges::stable_partition(
      rows, [&](const ConverterRow* row) { return is_listed(extension, row->extensions); });
  return rows;
}

bool is_converted_in_batches(std::string_view extension) {
  return std::ranges::any_of(converter_table(), [&](const ConverterRow& row) {
    return row.takes_several() && is_listed(extension, row.extensions);
  });
}

}  // namespace twoseek::mastering
