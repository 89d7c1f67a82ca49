// twoseek search: the documents that match an expression, best first.
#include "twoseek/search.hpp"

#include <fmt/format.h>

#include "reader/cli/colours.hpp"
#include "reader/cli/hints.hpp"
#include "reader/cli/program.hpp"
#include "reader/cli/session.hpp"
#include "reader/kit/output.hpp"
#include "reader/kit/printable.hpp"
#include "reader/kit/progress.hpp"
#include "reader/kit/record.hpp"
#include "reader/kit/units.hpp"
#include "reader/kit/words.hpp"

namespace twoseek::cli {
namespace {

struct RankedOptions {
  std::vector<std::string> words;
  SearchOptions search;
  bool as_typed = false;
  std::string paths;
  std::string colour = "auto";
};

Record result_record(const SearchResult& result, std::uint64_t rank, const SearchResults& found, bool loose) {
  List marks;
  for (const ByteRange mark : result.marks)
    marks.emplace_back(Record{{"offset", mark.offset}, {"length", mark.size}});
  Record record = {{"path", result.path},       {"title", result.title}, {"score", result.score},
                   {"snippet", result.snippet}, {"marks", marks},        {"line", result.line},
                   {"offset", result.offset},   {"rank", rank},          {"total", found.total}};
  if (result.page > 0) record.push_back({"page", result.page});
  if (loose) record.push_back({"missing", List(result.missing.begin(), result.missing.end())});
  if (!found.corrected.empty()) record.push_back({"corrected", found.corrected});
  if (!found.suggestion.empty()) record.push_back({"suggestion", found.suggestion});
  return record;
}

// Without colour, brackets mark the matches.
std::string marked_snippet(const SearchResult& result, bool colour) {
  const std::string_view snippet = result.snippet;
  std::string out;
  std::uint64_t done = 0;
  for (const ByteRange mark : result.marks) {
    append_printable(out, snippet.substr(done, mark.offset - done));
    if (!colour) out += '[';
    append_coloured(out, snippet.substr(mark.offset, mark.size), match_colour, colour);
    if (!colour) out += ']';
    done = mark.end();
  }
  append_printable(out, snippet.substr(done));
  return out;
}

std::string result_lines(const SearchResult& result, std::uint64_t rank, bool colour) {
  std::string out = fmt::format("{}. ", rank);
  append_coloured(out, printable(result.path), path_colour, colour);
  if (result.line > 0) {
    out += ':';
    append_coloured(out, std::to_string(result.line), number_colour, colour);
  }
  if (result.page > 0) out += fmt::format(" [page {}]", result.page);
  if (result.title != result.path.substr(result.path.rfind('/') + 1)) {
    out += "  ";
    append_coloured(out, result.title, title_colour, colour);
  }
  if (!result.missing.empty()) out += fmt::format("  (without {})", printable(join(result.missing, ", ")));
  if (result.snippet.empty()) return out + '\n';
  return fmt::format("{}\n   {}\n", out, marked_snippet(result, colour));
}

// For a person at a terminal; scripts get the same from --json.
void tell_of_more(const SearchResults& found, std::uint64_t offset, std::uint64_t next) {
  if (!output_is_terminal() || found.total == 0 || (offset == 0 && next >= found.total)) return;
  print(
      fmt::format("\n{} in all{}{}\n", counted(found.total, "document"),
                  found.complete < found.total ? fmt::format(", {} with all the words", found.complete) : "",
                  next < found.total ? fmt::format("; --offset {} shows more", next) : ""));
}

// "DO NOT ENTER" and "-5 degrees" are seldom meant so.
bool has_exclusion(const std::string& query) {
  const std::string spaced = ' ' + query;
  return spaced.find(" NOT ") != std::string::npos || spaced.find(" -") != std::string::npos;
}

// A script has the exit code.
void tell_of_nothing(const Archive& archive, const SearchResults& found, const RankedOptions& options) {
  if (!output_is_terminal() && !errors_are_terminal()) return;
  const std::string cause = found.absent.empty()
                                ? "no document matches"
                                : fmt::format("no document has '{}'", join(found.absent, "' or '"));
  report(options.search.loose
             ? cause
             : cause +
                   "; --loose also finds other forms and spellings, and documents with some of the words");
  if (has_exclusion(join(options.words, " ")))
    report(
        "NOT and a leading - leave documents out; to search for them instead, put \"quotes\" round the "
        "words");
  report_unsearched(archive);
}

SearchStream start_search(const Archive& archive, const RankedOptions& options) {
  SearchOptions search = options.search;
  search.correct = !options.as_typed;
  if (!options.paths.empty()) search.path_globs = {options.paths};
  ProgressLine line;
  search.on_progress = [&](const SearchProgress& step) {
    if (step.done == 0) {
      report(
          fmt::format("up to {} must be read for this search, in about {}; rarer words or --path avoid this",
                      human_size(step.bytes), human_time(step.seconds)));
    }
    line.update("Searching", step.done, step.bytes);
    return true;
  };
  return stream_search(archive, join(options.words, " "), search);
}

Exit show_ranked(const Session& session, const RankedOptions& options) {
  auto [found, results] = start_search(session.archive(), options);
  const bool colour = use_colour(options.colour);
  if (!session.json() && !found.corrected.empty())
    print(fmt::format("Corrected to '{}'; --as-typed prevents this\n", printable(found.corrected)));
  std::uint64_t rank = options.search.offset;
  for (const SearchResult& result : results) {
    ++rank;
    print(session.json() ? json_line(result_record(result, rank, found, options.search.loose))
                         : result_lines(result, rank, colour));
    flush_output();
  }
  if (!session.json()) tell_of_more(found, options.search.offset, rank);
  if (!session.json() && !found.suggestion.empty())
    print(fmt::format("Did you mean '{}'?\n", printable(found.suggestion)));
  report_unmatched_paths(session.archive(), options.paths, found.total > 0);
  if (found.total == 0) tell_of_nothing(session.archive(), found, options);
  return rank == options.search.offset ? Exit::nothing_found : Exit::done;
}

}  // namespace

Command search_command() {
  auto options = std::make_shared<RankedOptions>();
  return on_archive(
      {.name = "search",
       .summary = "Find documents as in a search box, best first",
       .description =
           "All the words must occur. An expression may also have \"a phrase\", prefix*, OR, NOT or "
           "-word, parentheses, one NEAR/5 other, and path:GLOB.\n"
           "With --loose, a word also finds its other forms and the names of files, a misspelling is "
           "corrected, and documents with only some of the words follow those with all.",
       .arguments = {argument_list("EXPRESSION", options->words, "Words, or an expression in single quotes",
                                   true)},
       .options = {flag("--loose", options->search.loose, "Take the words as people type them"),
                   flag("--as-typed", options->as_typed, "With --loose, correct no word"),
                   path_option(options->paths),
                   number_option("--limit", options->search.limit, "Show N documents", 1),
                   number_option("--offset", options->search.offset, "Pass over the best N"),
                   colour_option(options->colour)},
       .examples = {{"twoseek search disc.iso page fault handler",
                     "The ten best documents with all three words"},
                    {"twoseek search disc.iso --loose how are page faults handled",
                     "A question, as in the disc's search page"},
                    {"twoseek search disc.iso '\"page fault\" (arm OR riscv) -path:tools'",
                     "A phrase, a choice of words, and a folder left out"},
                    {"twoseek search disc.iso 'memory NEAR/3 leak*' --offset 10",
                     "The second page of results"}}},
      [options](Session& session) { return show_ranked(session, *options); });
}

}  // namespace twoseek::cli
