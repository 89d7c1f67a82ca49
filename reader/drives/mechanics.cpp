// Where a byte lies on a spinning disc, and how long the drive takes to reach and read it.
#include "reader/drives/mechanics.hpp"

#include <algorithm>
#include <cmath>

namespace twoseek::drives {
namespace {

double rim_mm(const DriveProfile& drive) { return std::max(drive.start_mm, drive.end_mm); }

// Bytes are equally dense everywhere, so area grows evenly with the offset.
double radius_at(const DriveProfile& drive, double fraction) {
  return std::sqrt(std::lerp(drive.start_mm * drive.start_mm, drive.end_mm * drive.end_mm, fraction));
}

// The rate is constant or proportional to the radius. In both cases, the rate half way between two radii
// gives the exact time between them.
double mean_rate_between(const DriveProfile& drive, double from_mm, double to_mm) {
  return bytes_per_second_at(drive, (from_mm + to_mm) / 2);
}

double arm_seconds(const DriveProfile& drive, double mm) {
  const auto after = std::find_if(drive.seek.begin(), drive.seek.end(),
                                  [mm](const DriveProfile::SeekPoint& point) { return point.mm > mm; });
  if (after == drive.seek.end()) return drive.seek.back().seconds;
  const auto before = after - 1;
  return std::lerp(before->seconds, after->seconds, (mm - before->mm) / (after->mm - before->mm));
}

}  // namespace

ByteRange whole_units(const DriveProfile& drive, ByteRange range) {
  const std::uint64_t unit = drive.unit_bytes;
  const std::uint64_t begin = range.offset / unit * unit;
  return {begin, (range.end() + unit - 1) / unit * unit - begin};
}

double mean_access_seconds(const DriveProfile& drive) {
  if (!spins(drive)) return drive.latency_seconds;
  // Two grids of different pitch, so that no pair of points coincides.
  constexpr int starts = 64;
  constexpr int ends = 63;
  double sum = 0;
  for (int i = 0; i < starts; ++i) {
    for (int j = 0; j < ends; ++j) {
      const double from = radius_at(drive, (i + 0.5) / starts);
      const double to = radius_at(drive, (j + 0.5) / ends);
      sum += arm_seconds(drive, std::abs(to - from)) + 0.5 / turns_per_second_at(drive, to);
    }
  }
  return drive.latency_seconds + sum / (starts * ends);
}

double mean_bytes_per_second(const DriveProfile& drive) {
  if (spins(drive)) return mean_rate_between(drive, drive.start_mm, drive.end_mm);
  const double link = drive.link_bytes_per_second;
  return link > 0 ? std::min(link, drive.bytes_per_second) : drive.bytes_per_second;
}

Place place_of(const DriveProfile& drive, std::uint64_t offset) {
  const std::uint64_t layer = offset / drive.layer_bytes;
  const auto within = static_cast<double>(offset % drive.layer_bytes);
  const double fraction = within / static_cast<double>(drive.layer_bytes);
  const bool back = layer % 2 == 1;
  const double mm = radius_at(drive, back ? 1 - fraction : fraction);
  const double mean_mm = (mm + (back ? drive.end_mm : drive.start_mm)) / 2;
  const double bytes_per_turn = drive.bytes_per_second / drive.turns_per_second * mean_mm / rim_mm(drive);
  return {layer, mm, within / bytes_per_turn};
}

double turns_per_second_at(const DriveProfile& drive, double mm) {
  return drive.turns_per_second * (drive.spin == DriveProfile::Spin::clv ? rim_mm(drive) / mm : 1);
}

double bytes_per_second_at(const DriveProfile& drive, double mm) {
  return drive.bytes_per_second * (drive.spin == DriveProfile::Spin::cav ? mm / rim_mm(drive) : 1);
}

double seek_seconds(const DriveProfile& drive, const Place& from, const Place& to) {
  return arm_seconds(drive, std::abs(to.mm - from.mm)) +
         (from.layer == to.layer ? 0 : drive.layer_change_seconds);
}

double transfer_seconds(const DriveProfile& drive, std::uint64_t begin, std::uint64_t end) {
  if (begin >= end) return 0;
  const auto on_one_layer = [&](std::uint64_t from, std::uint64_t to) {
    return static_cast<double>(to - from) /
           mean_rate_between(drive, place_of(drive, from).mm, place_of(drive, to).mm);
  };
  const std::uint64_t first = begin / drive.layer_bytes;
  const std::uint64_t last = (end - 1) / drive.layer_bytes;
  if (first == last) return on_one_layer(begin, end);
  const auto changes = static_cast<double>(last - first);
  return on_one_layer(begin, (first + 1) * drive.layer_bytes) +
         (changes - 1) * on_one_layer(0, drive.layer_bytes) + on_one_layer(last * drive.layer_bytes, end) +
         changes * drive.layer_change_seconds;
}

}  // namespace twoseek::drives
