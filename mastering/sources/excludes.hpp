// The patterns of --exclude.
#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace twoseek::mastering {

// A pattern with a '/' inside or in front is matched from the start of a path, any other at every depth. A
// folder's name stands for all below it. Safe to use from several threads.
class Excludes {
 public:
  explicit Excludes(const std::vector<std::string>& globs);

  // The patterns for the paths in one source, since a pattern may also start with that source's name or lead
  // there through the file system. What matches there counts as matched here too.
  Excludes within(const std::filesystem::path& source, const std::string& name) const;

  // For a path within the source, which has `prefix` before it on the image.
  bool match(const std::string& prefix, const std::string& path) const;

  // The patterns that have matched no path, as they were typed.
  std::vector<std::string> unmatched() const;

 private:
  struct Pattern {
    std::string typed;
    std::vector<std::string> globs;      // from the start of a path
    std::vector<std::string> in_source;  // the same, less the way to the source
    std::shared_ptr<std::atomic<bool>> matched = std::make_shared<std::atomic<bool>>(false);
  };

  std::vector<Pattern> patterns_;
};

}  // namespace twoseek::mastering
