// Gives documents the paths under which they lie on a disc as ordinary files.
#include "iso/plain_names.hpp"

#include <algorithm>
#include <utility>

#include "iso/names.hpp"

namespace twoseek::iso {
namespace {

constexpr int deepest_level = 8;                // ISO 9660's limit; the root is level 1
constexpr std::size_t longest_file_path = 238;  // Joliet's 240 bytes, less the slashes that libarchive counts
constexpr std::size_t longest_folder_path = 190;
constexpr std::size_t least_room = 16;
constexpr std::size_t most_folders = 60'000;  // the path table numbers them in 16 bits

// libarchive tells equal primary names apart by three base-36 digits, and loops for ever when those run out.
constexpr std::size_t most_entries = 40'000;

}  // namespace

PlainNames::PlainNames(std::string top) {
  folders_.push_back({.path = std::move(top), .title = "more", .level = 2});
}

std::string PlainNames::file(std::string_view path) {
  const std::size_t name_start = path.rfind('/') + 1;
  return claim(with_space(resolve(path.substr(0, name_start))), path.substr(name_start), longest_file_path);
}

std::string PlainNames::folder(std::string_view path) { return resolve(path).path; }

PlainNames::Folder& PlainNames::resolve(std::string_view path) {
  Folder* folder = &folders_.front();
  while (!path.empty()) {
    const std::string name(path.substr(0, path.find('/')));
    path.remove_prefix(std::min(path.size(), name.size() + 1));
    if (name.empty()) continue;
    if (!folder->children.contains(name)) {
      if (folders_.size() >= most_folders) break;
      folder->children.emplace(name, &place_folder(*folder, name));
    }
    folder = folder->children.at(name);
  }
  return *folder;
}

PlainNames::Folder& PlainNames::place_folder(Folder& parent, std::string title) {
  Folder* home = &with_space(parent);
  while (home->level == deepest_level || home->path.size() + 1 + least_room > longest_folder_path) {
    // Of a long chain, the last folders say the most.
    constexpr std::size_t longest_chain = 64;
    if (home->title.size() + title.size() < longest_chain) title.insert(0, home->title + '_');
    home = &with_space(*home->parent);
  }
  return make_folder(*home, title);
}

PlainNames::Folder& PlainNames::make_folder(Folder& parent, const std::string& title) {
  folders_.push_back({.path = claim(parent, title, longest_folder_path),
                      .title = title,
                      .level = parent.level + 1,
                      .parent = &parent});
  return folders_.back();
}

PlainNames::Folder& PlainNames::with_space(Folder& folder) {
  Folder* last = &folder;
  while (last->taken.size() >= most_entries) {
    if (last->sequel == nullptr) last->sequel = &make_folder(folders_.front(), folder.title);
    last = last->sequel;
  }
  return *last;
}

std::string PlainNames::claim(Folder& folder, std::string_view name, std::size_t longest_path) {
  const std::size_t room = longest_path - folder.path.size() - 1;
  std::string result = portable_name(name, "", room);
  auto [first, fresh] = folder.taken.try_emplace(collision_key(result), 1);
  std::uint32_t& number = first->second;
  while (!fresh) {
    result = portable_name(name, '~' + std::to_string(++number), room);
    fresh = folder.taken.try_emplace(collision_key(result), 1).second;
  }
  return folder.path + '/' + result;
}

}  // namespace twoseek::iso
