// The patterns of --exclude.
#include "mastering/sources/excludes.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <string_view>

#include "iso/ambient.hpp"

namespace twoseek::mastering {
namespace {

bool remove_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

}  // namespace

Excludes::Excludes(const std::vector<std::string>& globs) {
  for (std::string_view glob : globs) {
    while (glob.ends_with('/')) glob.remove_suffix(1);
    const bool any_depth = remove_prefix(glob, "**/") || glob.find('/') == std::string_view::npos;
    if (!remove_prefix(glob, "./")) remove_prefix(glob, "/");
    patterns_.emplace_back(glob);
    if (any_depth) patterns_.push_back("*/" + std::string(glob));
  }
}

bool Excludes::match(const std::string& path) const {
  const iso::ThreadLocale locale(iso::ThreadLocale::Names::utf8);  // so that `?` is one character
  return std::ranges::any_of(patterns_, [&](const std::string& pattern) {
    return ::fnmatch(pattern.c_str(), path.c_str(), FNM_LEADING_DIR) == 0;
  });
}

}  // namespace twoseek::mastering
