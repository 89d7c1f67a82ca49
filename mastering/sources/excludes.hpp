// The patterns of --exclude.
#pragma once

#include <string>
#include <vector>

namespace twoseek::mastering {

// A pattern with a '/' inside or in front is matched from the start of a path, any other at every depth. A
// folder's name stands for all below it.
class Excludes {
 public:
  explicit Excludes(const std::vector<std::string>& globs);

  bool match(const std::string& path) const;

 private:
  std::vector<std::string> patterns_;  // for fnmatch(), from the start of a path
};

}  // namespace twoseek::mastering
