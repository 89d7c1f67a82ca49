// What goes on a disc beside the index and the documents.
#include "mastering/extras/extras.hpp"

#include "mastering/extras/readme.hpp"
#include "reader/parts/parts.hpp"

namespace twoseek::mastering {

using parts::Part;

std::vector<ExtraFile> extra_files(const Info& info, bool with_reader, bool with_plain_files) {
  DiscContents contents{.plain_files = with_plain_files};
  std::vector<ExtraFile> files = {{"README.TXT"}};
  const auto include = [&](const char* name, Part part, Part licences) {
    if (!with_reader) return Presence::declined;
    auto bytes = parts::load(part);
    if (!bytes) return Presence::not_built;
    files.push_back({name, std::move(*bytes), part == Part::reader});
    contents.licences += parts::load(licences).value_or("");
    return Presence::present;
  };
  contents.page = include("START.HTM", Part::page, Part::page_licences);
  contents.reader = include("TWOSEEK", Part::reader, Part::reader_licences);
  files.front().bytes = readme(info, contents);
  return files;
}

std::vector<std::string> missing_extras() {
  std::vector<std::string> notes;
  if (!parts::load(Part::page)) {
    notes.emplace_back("the disc has no search page (START.HTM): this twoseek was built without Emscripten");
  }
  if (!parts::load(Part::reader)) {
    notes.emplace_back(
        "the disc has no Linux program (TWOSEEK): this twoseek was built without its static reader");
  }
  return notes;
}

}  // namespace twoseek::mastering
