// The built-in drives. docs/drives.md gives each figure's source.
#include <filesystem>
#include <fstream>

#include "reader/drives/profile_json.hpp"
#include "twoseek/drive.hpp"
#include "twoseek/error.hpp"

namespace twoseek {
namespace {

using Spin = DriveProfile::Spin;
using SeekCurve = std::vector<DriveProfile::SeekPoint>;

constexpr std::uint64_t sector = 2048;

DriveProfile cd(std::string name, Spin spin, double speed, SeekCurve seek, std::uint64_t buffer) {
  return {.name = std::move(name),
          .spin = spin,
          .bytes_per_second = 153'600 * speed,
          .unit_bytes = sector,
          .turns_per_second = 3.3 * speed,
          .start_mm = 25,
          .end_mm = 58,
          .layer_bytes = 360'000 * sector,
          .seek = std::move(seek),
          .buffer_bytes = buffer};
}

// Sources give a mean access time. Each seek curve is set so that, with rotation, it averages to that.
const std::vector<DriveProfile>& built_in() {
  static const std::vector<DriveProfile> drives{
      cd("cd-1x", Spin::clv, 1, {{0, 0.300}, {1, 0.535}, {33, 0.890}}, 64 << 10),
      cd("cd-4x", Spin::clv, 4, {{0, 0.040}, {1, 0.109}, {33, 0.289}}, 256 << 10),
      cd("cd-48x", Spin::cav, 48, {{0, 0.025}, {1, 0.067}, {11, 0.090}, {33, 0.140}}, 128 << 10),
      {.name = "dvd-16x",
       .spin = Spin::cav,
       .bytes_per_second = 16 * 1'385'000,
       .unit_bytes = 32 << 10,
       .turns_per_second = 153,
       .start_mm = 24,
       .end_mm = 58,
       .layer_bytes = 2'295'104 * sector,
       .layers = 2,
       .layer_change_seconds = 0.075,
       .seek = {{0, 0.042}, {1, 0.095}, {34, 0.272}},
       .buffer_bytes = 2 << 20},
      {.name = "bd-6x",
       .spin = Spin::cav,
       .bytes_per_second = 6 * 4'500'000,
       .unit_bytes = 64 << 10,
       .turns_per_second = 81,
       .start_mm = 24,
       .end_mm = 58,
       .layer_bytes = 12'219'392 * sector,
       .layers = 4,
       .layer_change_seconds = 0.075,
       .seek = {{0, 0.045}, {1, 0.103}, {34, 0.344}},
       .buffer_bytes = 4 << 20},
      {.name = "hdd",
       .spin = Spin::cav,
       .bytes_per_second = 200e6,
       .unit_bytes = 4 << 10,
       .turns_per_second = 120,
       .start_mm = 46,
       .end_mm = 20,
       .layer_bytes = 4'000'000'000'000,
       .seek = {{0, 0.0006}, {1, 0.0041}, {26, 0.0156}},
       .buffer_bytes = 2 << 20},
      {.name = "ssd", .bytes_per_second = 500e6, .unit_bytes = 4 << 10, .latency_seconds = 0.0001},
      {.name = "s3", .bytes_per_second = 87.5e6, .latency_seconds = 0.1, .parallel = 8},
  };
  return drives;
}

}  // namespace

std::vector<std::string> drive_names() {
  std::vector<std::string> names;
  for (const DriveProfile& drive : built_in()) names.push_back(drive.name);
  return names;
}

DriveProfile drive_profile(const std::string& name_or_path) {
  for (const DriveProfile& drive : built_in()) {
    if (drive.name == name_or_path) return drive;
  }
  std::error_code ignored;
  std::ifstream file(name_or_path);
  if (!file || std::filesystem::is_directory(name_or_path, ignored)) {
    throw Error(Error::Kind::usage, "unknown drive '" + name_or_path + "'; use " +
                                        drives::comma_separated(drive_names()) +
                                        " or the path of a JSON profile");
  }
  return drives::parse_profile(file, name_or_path);
}

}  // namespace twoseek
