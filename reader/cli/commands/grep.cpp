// twoseek grep: the lines or documents that hold a phrase.
#include "reader/cli/hit_printer.hpp"
#include "reader/cli/kit/output.hpp"
#include "reader/cli/program.hpp"
#include "reader/cli/session.hpp"

namespace twoseek::cli {
namespace {

struct GrepOptions {
  std::string phrase;
  Filter filter;
  std::uint64_t context = 0;
  std::uint64_t before = unlimited;  // until given, `context` holds
  std::uint64_t after = unlimited;
  bool names = false;
  bool counts = false;
  std::string colour = "auto";
};

Exit grep(Session& session, const GrepOptions& options) {
  const HitStyle style = {.colour = use_colour(options.colour),
                          .before = options.before == unlimited ? options.context : options.before,
                          .after = options.after == unlimited ? options.context : options.after,
                          .names_only = options.names && !options.counts};
  const Archive& archive = session.archive();
  const bool found = options.names || options.counts
                         ? print_documents(session, archive.documents(options.phrase, options.filter), style)
                         : print_hits(session, archive.hits(options.phrase, options.filter), style);
  return found ? Exit::done : Exit::nothing_found;
}

}  // namespace

Command grep_command() {
  auto options = std::make_shared<GrepOptions>();
  Option colour =
      choice_option("--color", options->colour, {"auto", "always", "never"}, "When to mark matches");
  colour.implied = "always";
  return on_archive(
      {.name = "grep",
       .summary = "Show the lines that hold a phrase",
       .description = "Each is printed as path:line:text, in stored order. Case, accents and punctuation are "
                      "ignored, and a final * lets the last word continue.",
       .arguments = {argument("PHRASE", options->phrase, "Consecutive words, in quotes")},
       .options =
           {
               number_option("-m,--max-count", options->filter.limit, "Stop after N hits in all"),
               number_option("-C,--context", options->context, "Show N lines on each side of a hit"),
               number_option("-B,--before-context", options->before, "Show N lines before a hit"),
               number_option("-A,--after-context", options->after, "Show N lines after a hit"),
               flag("-l,--files-with-matches", options->names, "Print only the documents that have a hit"),
               flag("-c,--count", options->counts, "Print the number of hits in each of those"),
               text_option("--path", "GLOB", options->filter.path_glob,
                           "Search only these documents, or this folder"),
               flag("--exact", options->filter.exact, "Case, accents and punctuation must be as typed"),
               colour,
           },
       .examples = {{"twoseek grep disc.iso 'page fault' -m 10 -C 2", "The first ten hits, with context"},
                    {"twoseek grep disc.iso 'interrup*' -c --path drivers",
                     "Hits in each document of a folder"},
                    {"twoseek grep disc.iso 'C++' --exact", "C++, and not C"}}},
      [options](Session& session) { return grep(session, *options); });
}

}  // namespace twoseek::cli
