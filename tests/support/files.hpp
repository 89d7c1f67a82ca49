// Temporary folders and whole-file reading and writing.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace twoseek::test {

// Relative path to contents.
using Files = std::map<std::string, std::string>;

// A new empty folder that is removed with all that is in it.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(std::string_view name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& path);

// Both create the folders that they need.
void write_file(const std::filesystem::path& path, std::string_view bytes);
void write_files(const std::filesystem::path& folder, const Files& files);

// The regular files below a folder.
Files read_files(const std::filesystem::path& folder);

}  // namespace twoseek::test
