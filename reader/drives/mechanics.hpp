// Where a byte lies on a spinning disc, and how long the drive takes to reach and read it.
#pragma once

#include <cstdint>

#include "twoseek/drive.hpp"

namespace twoseek::drives {

inline bool spins(const DriveProfile& drive) { return drive.spin != DriveProfile::Spin::none; }

// The range that the drive really reads: whole units.
ByteRange whole_units(const DriveProfile& drive, ByteRange range);

// The time from asking for a random byte to its arrival, averaged over one layer.
double mean_access_seconds(const DriveProfile& drive);

// The rate at which a whole layer is read.
double mean_bytes_per_second(const DriveProfile& drive);

// The rest is for drives that spin.

struct Place {
  std::uint64_t layer = 0;
  double mm = 0;     // from the centre
  double turns = 0;  // along the spiral from the layer's start; the fraction is the angle
};

Place place_of(const DriveProfile& drive, std::uint64_t offset);

double turns_per_second_at(const DriveProfile& drive, double mm);
double bytes_per_second_at(const DriveProfile& drive, double mm);

// Moving the head and changing layer, without the wait for the disc to come round.
double seek_seconds(const DriveProfile& drive, const Place& from, const Place& to);

// Reading from `begin` to `end` without a break.
double transfer_seconds(const DriveProfile& drive, std::uint64_t begin, std::uint64_t end);

}  // namespace twoseek::drives
