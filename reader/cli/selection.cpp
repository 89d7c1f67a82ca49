// Turns the paths on a command line into documents.
#include "reader/cli/selection.hpp"

#include <fmt/core.h>

namespace twoseek::cli {

std::string_view archive_path(std::string_view typed) {
  while (typed.starts_with("./") || typed.starts_with('/')) typed.remove_prefix(1);
  while (typed.ends_with('/')) typed.remove_suffix(1);
  return typed == "." ? "" : typed;
}

void for_each_selected(const Archive& archive, const std::vector<std::string>& paths,
                       const std::function<void(const Document&)>& visit) {
  for (const std::string& typed : paths.empty() ? std::vector<std::string>(1) : paths) {
    const std::string_view path = archive_path(typed);
    bool found = path.empty();
    for (const Document& document : archive.list(path)) {
      if (!path.empty() && document.path != path && document.path[path.size()] != '/') continue;
      found = true;
      visit(document);
    }
    if (!found) {
      throw Error(Error::Kind::usage,
                  fmt::format("the archive has nothing called '{}'; 'twoseek ls' shows what it has", typed));
    }
  }
}

}  // namespace twoseek::cli
