// A scratch folder for a program that needs files with names.
#pragma once

#include <sys/types.h>

#include <filesystem>

#include "mastering/scratch/spool.hpp"
#include "mastering/unpack/descriptor.hpp"

namespace twoseek::mastering {

// Only its owner may enter it. It is removed with the object. Should this process be killed first, a small
// guard process removes it, and ends the program that was working in it.
class WorkFolder {
 public:
  explicit WorkFolder(const std::filesystem::path& temp);
  WorkFolder(const WorkFolder&) = delete;
  WorkFolder& operator=(const WorkFolder&) = delete;
  ~WorkFolder();

  // Absolute, so that no name in it can pass for an option.
  const std::filesystem::path& path() const { return path_; }

  // Makes a file, with the folders above it, and returns its path.
  std::filesystem::path put(const std::filesystem::path& name, const Spool& bytes) const;

  // Tells the guard which process group is at work; 0 for none.
  void watch(pid_t group) const;

 private:
  std::filesystem::path path_;
  Descriptor guard_reads_;
  Descriptor to_guard_;
  pid_t guard_ = 0;
};

// Gives the bytes of a file that a program wrote. Returns false if it is no regular file.
bool read_written_file(const std::filesystem::path& file, const ByteSink& sink);

}  // namespace twoseek::mastering
