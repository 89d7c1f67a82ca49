// What a user is told when a command does less than they may expect.
#pragma once

#include <string>
#include <string_view>

#include "reader/kit/command.hpp"
#include "twoseek/archive.hpp"

namespace twoseek::cli {

// `--path`. Each use adds a glob to `globs`, in the form that Filter::path_glob takes.
Option path_option(std::string& globs);

// Names each of those globs that has no searched document. `found` tells whether the query found something,
// which spares reading the catalogue for a lone glob.
void report_unmatched_paths(const Archive& archive, std::string_view globs, bool found);

// At a terminal, says that there is no hit, and what else to try. A script has the exit code.
void report_no_hits(const Archive& archive, std::string_view phrase, bool is_regex = false);

// Says how many files could not be searched, if there are any. What was not found may be in one of them.
void report_unsearched(const Archive& archive);

// Throws Error if the folder to extract into is really the path of a file in the archive.
void refuse_document_as_folder(const Archive& archive, const std::string& folder);

}  // namespace twoseek::cli
