// What a drive's profile says about planning reads and choosing sizes.
#include <algorithm>

#include "reader/drives/mechanics.hpp"
#include "reader/drives/profile_json.hpp"
#include "twoseek/drive.hpp"

namespace twoseek {
namespace {

constexpr double tolerance = 1.1;

// Assumptions about a typical archive and its use; docs/drives.md lists them.
constexpr double queries_per_opening = 20;
constexpr double head_bytes_per_page = 32;
constexpr double compressed_share = 0.3;
constexpr double scanned_bytes_per_second = 100e6;

// The largest power of two in [smallest, largest] whose time is within the tolerance of the best.
template <class Seconds>
std::uint64_t largest_near_best(std::uint64_t smallest, std::uint64_t largest, const Seconds& seconds) {
  double best = seconds(static_cast<double>(smallest));
  std::uint64_t choice = smallest;
  for (std::uint64_t size = smallest; size <= largest; size *= 2) {
    const double time = seconds(static_cast<double>(size));
    best = std::min(best, time);
    if (time <= best * tolerance) choice = size;
  }
  return choice;
}

}  // namespace

ReadCosts read_costs(const DriveProfile& drive) {
  drives::validate(drive);
  double seek = drive.latency_seconds;
  if (drives::spins(drive)) {
    const double middle_mm = drives::place_of(drive, drive.layer_bytes / 2).mm;
    seek += drive.seek.front().seconds + 0.5 / drives::turns_per_second_at(drive, middle_mm);
  }
  double rate = drives::mean_bytes_per_second(drive);
  // Requests that run together share the link, so each gets less from it than one alone.
  if (drive.link_bytes_per_second > 0) rate = std::min(rate, drive.link_bytes_per_second / drive.parallel);
  return {seek, rate, !drives::spins(drive) && drive.parallel > 1};
}

RecommendedSizes recommended_sizes(const DriveProfile& drive, std::uint64_t index_bytes) {
  drives::validate(drive);
  const double rate = drives::mean_bytes_per_second(drive);
  // An unaligned read takes one unit more than its bytes, on average.
  const double access = drives::mean_access_seconds(drive) + static_cast<double>(drive.unit_bytes) / rate;

  // Small pages make the head large, and opening reads all of it.
  const auto count_seconds = [&](double page) {
    const double head = head_bytes_per_page * static_cast<double>(index_bytes) / page;
    return 2 * access + (page + head / queries_per_opening) / rate;
  };
  const auto hit_seconds = [&](double block) {
    return access + block * compressed_share / rate + block / scanned_bytes_per_second;
  };
  return {largest_near_best(16 << 10, 512 << 10, count_seconds),
          largest_near_best(16 << 10, 256 << 10, hit_seconds)};
}

}  // namespace twoseek
