// Regular expressions, in RE2's syntax, on each line of the searched text.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "twoseek/archive.hpp"

namespace twoseek {

struct ScanEstimate {
  std::uint64_t bytes = 0;  // as stored
  double seconds = 0;       // by the archive's ReadCosts
};

struct RegexOptions {
  std::uint64_t limit = unlimited;  // these two are as in a Filter
  std::string path_glob;
  bool ignore_case = false;
  // Called once, before the reading starts, if the index cannot narrow the search and all text will be read.
  std::function<void(const ScanEstimate&)> on_scan;
};

// The matches, in stored order. They do not overlap, and an empty one counts only on a line with no other.
Sequence<Hit> regex_hits(const Archive& archive, std::string_view pattern, const RegexOptions& options = {});

// The documents that have matches, in stored order.
Sequence<DocumentCount> regex_documents(const Archive& archive, std::string_view pattern,
                                        const RegexOptions& options = {});

}  // namespace twoseek
