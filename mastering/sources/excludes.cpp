// The patterns of --exclude.
#include "mastering/sources/excludes.hpp"

#include <algorithm>
#include <string_view>

#include "reader/core/glob.hpp"

namespace twoseek::mastering {
namespace {

bool remove_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

// The full path, without a final '/': as it is spelt, and with its links followed.
std::vector<std::string> full_paths(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::path spelt = std::filesystem::absolute(path, ignored).lexically_normal();
  std::vector<std::string> paths = {
      spelt, std::filesystem::weakly_canonical(spelt.parent_path(), ignored) / spelt.filename()};
  for (std::string& full : paths) {
    if (full.ends_with('/')) full.pop_back();
  }
  return paths;
}

}  // namespace

Excludes::Excludes(const std::vector<std::string>& globs) {
  for (std::string_view glob : globs) {
    Pattern& pattern = patterns_.emplace_back(Pattern{std::string(glob)});
    while (glob.ends_with('/')) glob.remove_suffix(1);
    const bool any_depth = remove_prefix(glob, "**/") || glob.find('/') == std::string_view::npos;
    if (!remove_prefix(glob, "./")) remove_prefix(glob, "/");
    pattern.globs.emplace_back(glob);
    if (any_depth) pattern.globs.push_back("*/" + std::string(glob));
  }
}

Excludes Excludes::within(const std::filesystem::path& source, const std::string& name) const {
  const std::vector<std::string> roots = full_paths(source / "");
  Excludes inside = *this;
  for (Pattern& pattern : inside.patterns_) {
    if (pattern.typed.find_last_not_of('/') < pattern.typed.find('/')) continue;  // a bare name
    const auto add_below = [&](const std::string& root, std::string_view glob) {
      if (remove_prefix(glob, root + '/')) pattern.in_source.emplace_back(glob);
    };
    add_below(name, pattern.globs.front());
    for (const std::string& full : full_paths(pattern.typed)) {
      for (const std::string& root : roots) add_below(root, full == root ? full + "/*" : full);
    }
  }
  return inside;
}

bool Excludes::match(const std::string& prefix, const std::string& path) const {
  const auto any_matches = [](const std::vector<std::string>& globs, std::string_view subject) {
    return std::ranges::any_of(globs,
                               [&](const std::string& glob) { return core::glob_matches(glob, subject); });
  };
  bool excluded = false;
  for (const Pattern& pattern : patterns_) {
    if (any_matches(pattern.globs, path) || any_matches(pattern.in_source, path) ||
        (!prefix.empty() && any_matches(pattern.globs, prefix + path))) {
      *pattern.matched = true;
      excluded = true;
    }
  }
  return excluded;
}

std::vector<std::string> Excludes::unmatched() const {
  std::vector<std::string> typed;
  for (const Pattern& pattern : patterns_) {
    if (!*pattern.matched) typed.push_back(pattern.typed);
  }
  return typed;
}

}  // namespace twoseek::mastering
