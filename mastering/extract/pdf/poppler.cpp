// Reads what pdfinfo, pdftotext and pdfimages print.
#include "mastering/extract/pdf/poppler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iterator>
#include <map>
#include <utility>

#include "mastering/extract/title.hpp"
#include "mastering/unpack/ascii.hpp"
#include "mastering/unpack/refusal.hpp"

namespace twoseek::mastering {
namespace {

constexpr std::size_t longest_record = 1 << 20;
constexpr std::size_t most_page_words = 200'000;

// Gives the output in records, each without the mark that ends it. Returns the complaints.
std::string run_poppler(std::vector<std::string> command, const ScratchFile& file, std::string_view mark,
                        const std::function<void(std::string_view)>& take) {
  ChildJob job = pdf_job(std::move(command), file);
  std::string complaints;
  job.errors = &complaints;
  std::string held;
  const ChildEnd end = run_child(job, [&](std::string_view part) {
    std::string_view rest = held += part;
    for (std::size_t size = 0; (size = rest.find(mark)) != std::string_view::npos;
         rest.remove_prefix(size + mark.size()))
      take(rest.substr(0, size));
    held.erase(0, held.size() - rest.size());
    if (held.size() > longest_record) throw Refusal("it has a word of over 1 MiB; save it anew");
  });
  if (end == ChildEnd::done) return complaints;
  if (end == ChildEnd::not_found) throw Refusal("PDF needs pdftotext; install poppler-utils");
  if (end == ChildEnd::timed_out)
    throw Refusal(
        fmt::format("reading it took over {} s; split it or save it anew", job.time.count() / 1000));
  if (complaints.find("Incorrect password") != std::string::npos)
    throw Refusal("it is encrypted; save a copy without the password");
  throw Refusal(fmt::format("it is damaged, or needs over {} MiB to read; save it anew", job.memory >> 20));
}

double number_at(std::string_view text) {
  double number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return std::isfinite(number) ? std::clamp(number, -1e9, 1e9) : 0;
}

// Undoes XML's escapes. A control character, which a font without a character map gives, becomes U+FFFD.
std::string word_text(std::string_view escaped) {
  constexpr std::array<std::pair<std::string_view, char>, 5> escapes{
      {{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}}};
  std::string text;
  while (!escaped.empty()) {
    const char c = escaped[0];
    const auto* escape = c != '&' ? escapes.end() : std::ranges::find_if(escapes, [&](const auto& pair) {
      return escaped.starts_with(pair.first);
    });
    if (escape != escapes.end()) {
      text += escape->second;
    } else if (static_cast<unsigned char>(c) < ' ' && !ascii::is_space(c)) {
      text += "\ufffd";
    } else {
      text += c;
    }
    escaped.remove_prefix(escape != escapes.end() ? escape->first.size() : 1);
  }
  return text;
}

}  // namespace

// Real files take about a second for each megabyte.
ChildJob pdf_job(std::vector<std::string> command, const ScratchFile& file) {
  return {std::move(command), file, std::chrono::seconds(60 + 10 * (file.size() >> 20)), 1 << 30};
}

PlacedWord parse_pdf_word(std::string_view record) {
  record = ascii::after(record, "<word ");
  const auto edge = [&](std::string_view name) { return number_at(ascii::after(record, name)); };
  return {word_text(ascii::after(record, ">")), edge("xMin=\""), edge("yMin=\""), edge("xMax=\""),
          edge("yMax=\"")};
}

PdfProperties pdf_properties(const ScratchFile& file) {
  PdfProperties found;
  run_poppler({"pdfinfo", "-enc", "UTF-8", "/dev/stdin"}, file, "\n", [&](std::string_view line) {
    const std::string_view value = ascii::trim(ascii::after(line, ":"));
    if (line.starts_with("Title:") && found.title.empty()) found.title = tidy_title(value);
    if (line.starts_with("Subject:")) found.subject = value;
    if (line.starts_with("Keywords:")) found.keywords = value;
  });
  return found;
}

// The output looks like XML, but may hold characters that no XML parser takes. Each record ends at a "</".
std::string read_pdf_words(const ScratchFile& file, WordOrder order, std::uint64_t first, std::uint64_t last,
                           const std::function<void(std::vector<PlacedWord>)>& take_page) {
  std::vector<std::string> command{"pdftotext",         "-enc", "UTF-8", "-f", std::to_string(first), "-l",
                                   std::to_string(last)};
  if (order == WordOrder::drawn) command.emplace_back("-raw");
  command.insert(command.end(), {order == WordOrder::drawn ? "-bbox" : "-bbox-layout", "/dev/stdin", "-"});
  std::vector<PlacedWord> words;
  return run_poppler(std::move(command), file, "</", [&](std::string_view record) {
    if (record.starts_with("page>")) take_page(std::exchange(words, {}));
    PlacedWord word = parse_pdf_word(record);
    if (word.text.empty()) return;
    if (words.size() == most_page_words) throw Refusal("a page has over 200,000 words; split it");
    words.push_back(std::move(word));
  });
}

std::vector<std::uint64_t> pages_with_pictures(const ScratchFile& file,
                                               const std::vector<std::uint64_t>& pages) {
  if (pages.empty()) return {};
  std::map<std::uint64_t, double> square_inches;
  run_poppler({"pdfimages", "-list", "-f", std::to_string(pages.front()), "-l", std::to_string(pages.back()),
               "/dev/stdin"},
              file, "\n", [&](std::string_view line) {
                // A row has the page, two more fields, the width and height, and near its end the pixels to
                // an inch.
                std::vector<double> fields;
                while (!(line = ascii::trim(line)).empty()) {
                  fields.push_back(number_at(line));
                  line = ascii::after(line, " ");
                }
                if (fields.size() < 12 || fields[0] < 1) return;
                const double density = fields[fields.size() - 4] * fields[fields.size() - 3];
                square_inches[static_cast<std::uint64_t>(fields[0])] +=
                    fields[3] * fields[4] / std::max(density, 1e-6);
              });
  std::vector<std::uint64_t> found;
  std::ranges::copy_if(pages, std::back_inserter(found),
                       [&](std::uint64_t page) { return square_inches[page] >= 1; });
  return found;
}

}  // namespace twoseek::mastering
