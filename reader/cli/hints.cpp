// Notes on empty results and misplaced arguments.
#include "reader/cli/hints.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "reader/core/catalogue.hpp"
#include "reader/core/disc_set.hpp"
#include "reader/kit/output.hpp"
#include "reader/kit/words.hpp"

namespace twoseek::cli {
namespace {

std::string_view advice_for(std::string_view phrase, IndexKind index) {
  const auto has = [&](std::string_view part) { return phrase.find(part) != std::string_view::npos; };
  if (phrase.starts_with('^') || phrase.ends_with('$') || has(".*") || has(".+") ||
      phrase.find_first_of("|[\\") != std::string_view::npos) {
    return "it was taken as a phrase; for a pattern, use 'twoseek grep -E'";
  }
  // A final ? ends a question, and in a word index a final * works.
  const std::string_view inside = phrase.substr(0, phrase.size() - 1);
  if (inside.find_first_of("?*") != std::string_view::npos || (index == IndexKind::chars && has("*")))
    return "? and * are no wildcards here; use 'twoseek search --loose', or a pattern with 'twoseek grep -E'";
  return "'twoseek search --loose' also finds words apart, in other forms or misspelt";
}

}  // namespace

Option path_option(std::string& globs) {
  return {"--path", "GLOB", "Search only these documents, or this folder; may be repeated",
          [&globs](const std::string& glob) { globs.append(globs.empty() ? 0 : 1, '\0').append(glob); }};
}

void report_unmatched_paths(const Archive& archive, std::string_view globs, bool found) {
  const std::vector<std::string_view> each = core::split_globs(globs);
  if (globs.empty() || (found && each.size() == 1)) return;
  const core::DiscSet& discs = *core::DiscSet::of(archive);
  for (const std::string_view glob : each) {
    if (discs.has_path(glob, true)) continue;
    report(
        discs.has_path(glob, false)
            ? fmt::format("--path '{}' matches only files without searched text; 'twoseek ls --unsearched' "
                          "says which could not be read",
                          glob)
            : fmt::format("--path '{}' matches no document; a glob starts at the top of the archive, and "
                          "'twoseek ls' shows the paths",
                          glob));
  }
}

void report_no_hits(const Archive& archive, std::string_view phrase, bool is_regex) {
  if (!output_is_terminal()) return;
  report(fmt::format("no hits for '{}'; {}", phrase,
                     is_regex ? "a pattern matches within one line, and case counts unless you add -i"
                              : advice_for(phrase, archive.info().index)));
  report_unsearched(archive);
}

void report_unsearched(const Archive& archive) {
  if (const std::uint64_t unsearched = archive.info().unsearched_documents; unsearched > 0) {
    report(fmt::format("{} could not be searched, wholly or in part; see 'twoseek ls --unsearched'",
                       counted(unsearched, "file")));
  }
}

void refuse_document_as_folder(const Archive& archive, const std::string& folder) {
  std::error_code ignored;
  if (folder.starts_with('/') || folder.ends_with('/') || std::filesystem::is_directory(folder, ignored))
    return;
  const std::optional<Document> document = archive.find(core::archive_path(folder));
  if (!document || document->kind == Document::Kind::empty_folder) return;
  throw Error(
      Error::Kind::usage,
      fmt::format(
          "'{}' is a document in the archive; name the folder to extract into first, as in: twoseek extract "
          "IMAGE . {} (or end a folder's name with /)",
          folder, shell_word(folder)));
}

}  // namespace twoseek::cli
