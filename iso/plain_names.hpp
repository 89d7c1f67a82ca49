// Gives documents the paths under which they lie on a disc as ordinary files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace twoseek::iso {

// A path stays as it is wherever ISO 9660, Joliet, libarchive, Windows, macOS and Linux all allow that. If
// not:
//   - a forbidden character or a byte that is not UTF-8 becomes '_';
//   - a long name is cut before its extension;
//   - a name that is taken, in any case or Unicode form, gets "~2", "~3" and so on;
//   - folders nested too deeply are joined: "f/g/h" becomes "f_g_h";
//   - a folder's entries past 40,000 go on in a new folder at the top;
//   - past 60,000 folders, no more are made.
// The same calls in the same order give the same paths.
class PlainNames {
 public:
  // All results start with `top`, a short ASCII name of a folder in the root.
  explicit PlainNames(std::string top);

  // A new path for a file or link. `path` is relative, with '/' between folders, and may hold any bytes.
  std::string file(std::string_view path);

  // The path of a folder: the same each time, and the one that files in it get.
  std::string folder(std::string_view path);

 private:
  struct Folder {
    std::string path;
    std::string title;  // what it would be called if there were no limits
    int level = 0;
    Folder* parent = nullptr;
    Folder* sequel = nullptr;                              // takes new entries once this one is full
    std::unordered_map<std::string, Folder*> children;     // by their names in the source
    std::unordered_map<std::string, std::uint32_t> taken;  // collision key to the last number tried for it
  };

  Folder& resolve(std::string_view path);
  Folder& place_folder(Folder& parent, std::string title);
  Folder& make_folder(Folder& parent, const std::string& title);
  Folder& with_space(Folder& folder);
  static std::string claim(Folder& folder, std::string_view name, std::size_t longest_path);

  std::deque<Folder> folders_;  // the first is the top
};

}  // namespace twoseek::iso
