// Runs a row of the table of converters, and reads what it made.
#include "mastering/extract/converters/conversion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "mastering/extract/containers/line_scanner.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/extract/office/binary_workbook.hpp"
#include "mastering/extract/text_writer.hpp"
#include "mastering/unpack/random_access.hpp"

namespace twoseek::mastering {
namespace {

namespace fs = std::filesystem;

// A profile of LibreOffice's that runs no macro, follows no link and recalculates nothing. Returns the
// argument that selects it.
std::string make_profile(const WorkFolder& folder, const fs::path& temp) {
  using Setting = std::array<const char*, 3>;
  std::string settings =
      R"(<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">)";
  for (const auto& [path, name, value] : {
           Setting{"Common/Security/Scripting", "DisableMacrosExecution", "true"},
           Setting{"Common/Security/Scripting", "MacroSecurityLevel", "3"},
           Setting{"Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"},
           Setting{"Calc/Content/Update", "Link", "1"},
           Setting{"Writer/Content/Update", "Link", "0"},
           Setting{"Calc/Formula/Load", "OOXMLRecalcMode", "1"},
           Setting{"Common/Save/Document", "GenerateThumbnail", "false"},
       }) {
    settings += fmt::format(R"(<item oor:path="/org.openoffice.Office.{}"><prop oor:name="{}" oor:op="fuse">)"
                            "<value>{}</value></prop></item>",
                            path, name, value);
  }
  folder.put("profile/user/registrymodifications.xcu", Spool(temp, settings + "</oor:items>"));
  std::string argument = "-env:UserInstallation=file://";
  for (const char c : (folder.path() / "profile").string()) {
    argument += ascii::is_alphanumeric(c) || c == '/' ? std::string(1, c)
                                                      : fmt::format("%{:02X}", static_cast<std::uint8_t>(c));
  }
  return argument;
}

// Lists the pages that have no text as scans.
void read_paged_text(Spool text, Extraction& result) {
  std::uint64_t page = 1;
  bool blank = true;
  result.searchable = false;
  text.copy_to([&](std::string_view part) {
    for (const char c : part) {
      if (c == '\f' && blank) result.scanned_pages.push_back(page);
      if (c == '\f') ++page;
      blank = c == '\f' || (blank && !ascii::is_high(c) && c <= ' ');
      result.searchable = result.searchable || !blank;
    }
  });
  result.text = std::move(text);
  result.paged = true;
}

// readpst parts a message with random numbers and stamps an appointment with the time, which would make each
// build differ. The numbers are counted instead, and the stamp is fixed.
void without_chance(const Spool& item, const ByteSink& sink) {
  std::map<std::string, std::size_t, std::less<>> counts;
  std::uint64_t copied = 0;
  const auto copy_up_to = [&](std::uint64_t end) {
    copy_range(random_access(item), {copied, end - copied}, item.temp()).copy_to(sink);
  };
  for (LineScanner lines(item); !lines.done();) {
    const std::uint64_t start = lines.offset();
    const std::string_view line = lines.next();
    const bool stamp = line.starts_with("DTSTAMP:");
    const std::string_view old =
        stamp ? ascii::after(line, ":")
              : ascii::span(ascii::after(line, "boundary-LibPST-iamunique-"), ascii::is_digit);
    if (old.empty()) continue;
    const std::uint64_t at = start + (old.data() - line.data());
    copy_up_to(at);
    sink(stamp ? "19700101T000000Z" : std::to_string(counts.emplace(old, counts.size() + 1).first->second));
    copied = at + old.size();
  }
  copy_up_to(item.size());
}

// A help file keeps its own indexes beside its pages.
bool is_help_index(const std::string& name) {
  return name.starts_with('#') || name.starts_with('$') || name.ends_with(".hhc") || name.ends_with(".hhk");
}

}  // namespace

Conversion::Conversion(const ConverterRow& row, std::vector<const Input*> inputs,
                       std::vector<std::string> names)
    : row_(row),
      inputs_(std::move(inputs)),
      names_(std::move(names)),
      folder_(inputs_.front()->bytes.temp()),
      printed_(inputs_.front()->bytes.temp()) {}

std::vector<std::string> Conversion::arguments() const {
  std::vector<std::string> paths;
  paths.reserve(inputs_.size());
  for (std::size_t number = 0; number < inputs_.size(); ++number)
    paths.push_back(folder_.put(fs::path("in") / names_[number], inputs_[number]->bytes));
  std::error_code ignored;
  fs::create_directory(folder_.path() / "out", ignored);

  std::vector<std::string> words;
  for (const std::string& word : row_.arguments) {
    if (word == "{}") {
      words.insert(words.end(), paths.begin(), paths.end());
    } else if (word == "{out}") {
      words.push_back(folder_.path() / "out");
    } else {
      words.push_back(word == "{profile}" ? make_profile(folder_, printed_.temp()) : word);
    }
  }
  return words;
}

void Conversion::run() {
  const Input& first = *inputs_.front();
  std::uint64_t size = 0;
  for (const Input* input : inputs_) size += input->bytes.size() + (input == &first ? 0 : 1 << 20);
  const bool prints = row_.output < ConverterRow::Output::files;
  ScratchFile standard_input(printed_.temp());
  if (row_.output == ConverterRow::Output::any)
    first.bytes.copy_to([&](std::string_view part) { standard_input.append(part); });
  run_tool(row_.tool,
           {arguments(), standard_input, time_allowed(first.options, size), &folder_, expansion_limit(size)},
           [&](std::string_view part) {
             if (!prints) return;
             first.budget.spend(part.size());
             printed_.append(part);
           });
}

void Conversion::read(std::size_t number, Extraction& result) const {
  const Input& input = *inputs_[number];
  if (row_.output == ConverterRow::Output::files) return read_files(input, result);
  if (row_.output == ConverterRow::Output::pages) return read_paged_text(std::move(printed_), result);
  if (!row_.takes_several()) {
    if (printed_.size() == 0 && input.bytes.size() > 0)
      throw Refusal(fmt::format("{} printed nothing; try it on this file by hand", row_.tool.program));
    return read_document(input, printed_, row_.output == ConverterRow::Output::html ? "page.html" : "output",
                         result);
  }
  const char* name = row_.output == ConverterRow::Output::odt   ? "file.odt"
                     : row_.output == ConverterRow::Output::ods ? "file.ods"
                                                                : "file.odp";
  Spool made(printed_.temp());
  const bool exists = read_written_file(
      folder_.path() / "out" / fs::path(names_[number]).replace_extension(fs::path(name).extension()),
      [&](std::string_view part) {
        input.budget.spend(part.size());
        made.append(part);
      });
  if (!exists) {
    throw Refusal(fmt::format("{} cannot open it; it may be damaged or encrypted, or else install {}",
                              row_.tool.program, row_.tool.package));
  }
  read_document(input, made, name, result);
  add_lost_strings(input, *result.text);
}

void Conversion::read_document(const Input& input, const Spool& bytes, const char* name,
                               Extraction& result) const {
  const std::string head = bytes.read(0, head_size);
  const Input made{name, bytes, head, input.options, input.budget, input.layers, false, true};
  Extraction found{.searchable = true};
  if (!extract_package(made, found) && !extract_pdf(made, found) && !extract_rtf(made, found) &&
      !extract_text(made, found))
    throw Refusal(
        fmt::format("what {} printed is not text; make it print text, HTML or PDF", row_.tool.program));
  if (!found.text) found.text = copy_range(random_access(bytes), {0, bytes.size()}, bytes.temp());
  // wvWare gives every page a title, and shows it.
  if (row_.output == ConverterRow::Output::html && found.title == "Untitled" &&
      found.text->read(0, 9) == "Untitled\n") {
    found.title.clear();
    found.text = copy_range(random_access(*found.text), {9, found.text->size() - 9}, bytes.temp());
  }
  if (!has_words(*found.text) && found.scanned_pages.empty() && input.bytes.size() > 0)
    throw Refusal(without_text);
  found.format = result.format;
  result = std::move(found);
}

void Conversion::read_files(const Input& input, Extraction& result) const {
  const fs::path out = folder_.path() / "out";
  std::vector<std::string> names;
  std::error_code fault;
  for (fs::recursive_directory_iterator file(out, fault), end; !fault && file != end; file.increment(fault)) {
    if (file->is_regular_file(fault)) names.push_back(file->path().lexically_relative(out));
  }
  if (fault)
    throw Refusal(fmt::format("what {} wrote cannot be read ({})", row_.tool.program, fault.message()));
  if (result.format == "CHM") std::erase_if(names, is_help_index);
  if (names.empty())
    throw Refusal(fmt::format("{} found nothing in it; it may be damaged", row_.tool.program));
  std::ranges::sort(names);
  searched_through_inner(input, result);
  // readpst names a store without a name after its file.
  const std::string own_folder = names_.front() + '/';
  for (const std::string& name : names) {
    inner_files(input, result)
        .add(input, {name.substr(name.starts_with(own_folder) ? own_folder.size() : 0)},
             [&](const ByteSink& sink) {
               Spool bytes(printed_.temp());
               read_written_file(out / name, [&](std::string_view part) { bytes.append(part); });
               result.format == "PST" ? without_chance(bytes, sink) : bytes.copy_to(sink);
             });
  }
}

}  // namespace twoseek::mastering
