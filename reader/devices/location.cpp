// From a location to devices.
#include "reader/devices/location.hpp"

#include <linux/magic.h>
#include <sys/vfs.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "layout/anchor.hpp"
#include "reader/core/disc_files.hpp"
#include "reader/http/http.hpp"
#include "twoseek/drive.hpp"

namespace twoseek {
namespace {

namespace fs = std::filesystem;

std::string upper_case(std::string text) {
  for (char& byte : text) byte = byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
  return text;
}

// A folder's entries under their ISO 9660 names: a mounted disc may show them in either case, and with ";1".
using Names = std::multimap<std::string, std::string, std::less<>>;

Names list_folder(const std::string& folder) {
  Names names;
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure); !failure && entry != fs::directory_iterator();
       entry.increment(failure)) {
    std::string name = upper_case(entry->path().filename());
    if (name.ends_with(";1")) name.resize(name.size() - 2);
    names.emplace(std::move(name), entry->path());
  }
  if (failure)
    throw Error(Error::Kind::io,
                "cannot list " + folder + ": " + failure.message() + "; check that you may read it");
  return names;
}

bool is_disc(const Names& names) {
  return names.contains(layout::index_file) || names.contains(layout::spare_file);
}

bool is_folder(const std::string& location) {
  std::error_code ignored;
  return fs::is_directory(location, ignored);
}

bool is_on_a_drive(const std::string& location) {
  std::error_code ignored;
  if (fs::is_block_file(location, ignored)) return true;
  struct statfs mount{};
  return ::statfs(location.c_str(), &mount) == 0 &&
         (mount.f_type == ISOFS_SUPER_MAGIC || mount.f_type == UDF_SUPER_MAGIC);
}

}  // namespace

bool devices::is_url(const std::string& location) {
  const std::string start = upper_case(location.substr(0, 8));
  return start.starts_with("HTTP://") || start == "HTTPS://";
}

ReadCosts devices::likely_costs(const std::string& location) {
  // A home connection rather than the `s3` profile, by which megabytes of gap would be worth reading.
  if (is_url(location)) return {.seek_seconds = 0.05, .bytes_per_second = 2e6, .parallel = true};
  return read_costs(drive_profile(is_on_a_drive(location) ? "cd-48x" : "ssd"));
}

bool devices::is_set_folder(const std::string& location) {
  return is_folder(location) && !is_disc(list_folder(location));
}

std::vector<std::shared_ptr<Device>> open_devices(const std::string& location) {
  if (devices::is_url(location)) return {devices::open_url(location)};
  if (!is_folder(location)) return {open_file(location)};

  const Names names = list_folder(location);
  std::vector<std::shared_ptr<Device>> images;
  if (!is_disc(names)) {
    for (const auto& [name, path] : names) {
      if (name.ends_with(".ISO") && !name.starts_with('.')) images.push_back(open_file(path));
    }
  }
  if (!images.empty()) return images;
  const auto open = [names](std::string_view path) -> std::shared_ptr<Device> {
    const std::string_view top = path.substr(0, path.find('/'));
    const auto found = names.find(top);
    if (found == names.end()) return nullptr;
    const std::string file = found->second + std::string(path.substr(top.size()));
    std::error_code ignored;
    return top == path || fs::exists(file, ignored) ? open_file(file) : nullptr;
  };
  return {core::join_disc_files(location, open, true)};
}

Archive Archive::open(const std::string& location, OpenOptions options) {
  options.whole_set = options.whole_set || devices::is_set_folder(location);
  if (!options.costs) options.costs = devices::likely_costs(location);
  return Archive(open_devices(location), std::move(options));
}

}  // namespace twoseek
