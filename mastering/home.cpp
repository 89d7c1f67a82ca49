// Finding the front page among the sources.
#include "mastering/home.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <string_view>

#include "mastering/unpack/ascii.hpp"
#include "twoseek/error.hpp"

namespace twoseek::mastering {
namespace {

// Best first.
constexpr std::array<std::string_view, 10> usual_homes = {
    "index.html", "index.htm",       "index.xhtml", "readme.html", "readme.htm",
    "readme.md",  "readme.markdown", "readme.txt",  "readme.rst",  "readme"};

// The number of the first entry whose path is not before `path`.
std::size_t first_from(const Sources& sources, const std::string& path) {
  std::size_t low = 0;
  for (std::size_t high = sources.size(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    if (sources.entry(middle).path < path) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

bool has_file(const Sources& sources, const std::string& path) {
  const std::size_t number = first_from(sources, path);
  if (number == sources.size()) return false;
  const SourceEntry entry = sources.entry(number);
  return entry.path == path && entry.kind != Document::Kind::empty_folder;
}

// `prefix` is empty, or a folder's path and a slash.
std::string usual_home(const Sources& sources, const std::string& prefix) {
  std::string best;
  auto rank = usual_homes.end();
  for (std::size_t number = first_from(sources, prefix); number < sources.size(); ++number) {
    const SourceEntry entry = sources.entry(number);
    if (!entry.path.starts_with(prefix)) break;
    const std::string name = ascii::lower(entry.path.substr(prefix.size()));
    const auto found = std::find(usual_homes.begin(), rank, name);
    if (found == rank || entry.kind != Document::Kind::file || entry.size == 0) continue;
    rank = found;
    best = entry.path;
  }
  return best;
}

}  // namespace

std::string checked_home(const Sources& sources, const std::string& typed) {
  if (typed.empty()) return typed;
  std::error_code ignored;
  const bool on_this_computer = std::filesystem::exists(typed, ignored);
  std::string path = std::filesystem::path(typed).lexically_normal().relative_path().string();
  if (path.ends_with('/')) path.pop_back();
  for (;;) {
    if (has_file(sources, path)) return path;
    if (std::string inside = usual_home(sources, path + '/'); !inside.empty()) return inside;
    const std::size_t slash = path.find('/');
    if (!on_this_computer || slash == std::string::npos) break;
    path.erase(0, slash + 1);
  }
  throw Error(Error::Kind::usage,
              fmt::format("--home {} is not among the documents; give its path as it will be on the disc, "
                          "such as guide/index.html",
                          typed));
}

std::string choose_home(const Sources& sources, const std::optional<std::string>& named) {
  if (!named) return usual_home(sources, "");
  return has_file(sources, *named) ? *named : "";
}

}  // namespace twoseek::mastering
