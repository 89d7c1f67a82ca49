// FASTA sequences in a character index: each on one line, so that a match may cross the file's line breaks.
#include "mastering/extract/extractor.hpp"
#include "mastering/extract/text_writer.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

// No phrase matches across this.
constexpr std::string_view record_separator = "\x1e\n";

bool starts_header(char c) { return c == '>' || c == ';'; }

// A quoted mail starts with '>' too, so the other lines must look like sequences.
bool is_fasta(const Input& input) {
  std::string_view head = ascii::trim(ascii::without_mark(input.head));
  if (head.empty() || !starts_header(head.front())) return false;
  if (ascii::is_one_of(input.extension(), {"fa", "fasta", "fas", "fna", "faa", "ffn", "frn", "fsa", "mpfa"}))
    return true;
  std::string residues;
  bool has_header = false;
  while (!head.empty()) {
    const std::string_view line = ascii::trim(ascii::take_line(head));
    has_header = has_header || line.starts_with('>');
    if (!line.empty() && !starts_header(line.front())) residues += line;
  }
  const auto all_among = [&](std::string_view letters) {
    return residues.find_first_not_of(letters) == std::string::npos;
  };
  return has_header && !residues.empty() &&
         (all_among("ACGTURYKMSWBDHVNacgtun-.") || all_among("ABCDEFGHIJKLMNOPQRSTUVWXYZ*-"));
}

class Joiner {
 public:
  explicit Joiner(const std::filesystem::path& temp) : out_(temp) {}

  void add(std::string_view part) {
    if (out_.empty()) part = ascii::without_mark(part);
    while (!part.empty()) {
      const std::size_t before = part.size();
      const std::string_view line = ascii::take_line(part);
      add_to_line(line);
      if (part.size() + line.size() < before) end_line();
    }
  }

  Spool finish() { return out_.finish(); }

 private:
  enum class Line { unknown, header, sequence };

  void add_to_line(std::string_view text) {
    if (line_ == Line::unknown) text.remove_prefix(ascii::span(text, ascii::is_space).size());
    if (text.empty()) return;
    if (line_ == Line::unknown) start_line(text.front());
    if (line_ == Line::header) return out_.add_verbatim(text);
    while (!text.empty()) {
      const std::string_view residues = ascii::span(text, [](char c) { return !ascii::is_space(c); });
      out_.add_verbatim(residues);
      text.remove_prefix(std::min(text.size(), residues.size() + 1));
    }
  }

  void start_line(char first) {
    line_ = starts_header(first) ? Line::header : Line::sequence;
    if (line_ == Line::header) out_.break_line();
    if (first == '>' && !out_.empty()) out_.add_verbatim(record_separator);
  }

  void end_line() {
    if (line_ == Line::header) out_.break_line();
    line_ = Line::unknown;
  }

  TextWriter out_;
  Line line_ = Line::unknown;
};

}  // namespace

bool extract_fasta(const Input& input, Extraction& result) {
  if (input.options.index != IndexKind::chars || !is_fasta(input)) return false;
  result.format = "FASTA";
  Joiner joiner(input.bytes.temp());
  input.bytes.copy_to([&](std::string_view part) { joiner.add(part); });
  result.text = joiner.finish();
  return true;
}

}  // namespace twoseek::mastering
