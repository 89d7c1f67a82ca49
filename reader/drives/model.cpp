// A drive's head, buffer and clock.
#include <algorithm>
#include <cmath>

#include "reader/drives/mechanics.hpp"
#include "reader/drives/profile_json.hpp"
#include "reader/drives/streams.hpp"
#include "twoseek/drive.hpp"

namespace twoseek {

DriveCost& DriveCost::operator+=(const DriveCost& other) {
  reads += other.reads;
  seeks += other.seeks;
  bytes += other.bytes;
  seek_seconds += other.seek_seconds;
  rotation_seconds += other.rotation_seconds;
  transfer_seconds += other.transfer_seconds;
  return *this;
}

DriveCost operator-(DriveCost later, const DriveCost& earlier) {
  later.reads -= earlier.reads;
  later.seeks -= earlier.seeks;
  later.bytes -= earlier.bytes;
  later.seek_seconds -= earlier.seek_seconds;
  later.rotation_seconds -= earlier.rotation_seconds;
  later.transfer_seconds -= earlier.transfer_seconds;
  return later;
}

DriveModel::DriveModel(DriveProfile drive) : drive_(std::move(drive)) { drives::validate(drive_); }

DriveCost DriveModel::read(std::span<const ByteRange> ranges, std::vector<TimedRead>* trace) {
  std::vector<TimedRead> reads;
  for (const ByteRange range : ranges) {
    if (range.size > 0) reads.push_back({range, clock_, {}});
  }
  DriveCost total;
  if (drives::spins(drive_)) {
    for (TimedRead& one : reads) {
      one.start_seconds = clock_;
      one.cost = read_disc(one.range);
      total += one.cost;
    }
  } else {
    total = drives::run_streams(drive_, reads);
    clock_ += total.seconds();
  }
  if (trace != nullptr) trace->insert(trace->end(), reads.begin(), reads.end());
  return total;
}

void DriveModel::idle(double seconds) {
  clock_ += seconds;
  if (!buffered_) return;
  const double readable = seconds * drives::bytes_per_second_at(drive_, drives::place_of(drive_, head_).mm);
  const std::uint64_t limit = wanted_end_ + drive_.buffer_bytes;
  if (head_ < limit)
    head_ += static_cast<std::uint64_t>(std::min(readable, static_cast<double>(limit - head_)));
}

DriveCost DriveModel::read_disc(ByteRange range) {
  idle(drive_.latency_seconds);
  const ByteRange units = drives::whole_units(drive_, range);
  const drives::Place to = drives::place_of(drive_, units.offset);
  const double seek = drives::seek_seconds(drive_, drives::place_of(drive_, head_), to);
  const double speed = drives::turns_per_second_at(drive_, to.mm);

  // The drive carries on if the start is in its buffer, or so little ahead that a seek would take longer.
  const std::uint64_t oldest = std::max(run_start_, head_ - std::min(head_, drive_.buffer_bytes));
  const bool carries_on = buffered_ && units.offset >= oldest &&
                          drives::transfer_seconds(drive_, head_, units.offset) <= seek + 0.5 / speed;

  DriveCost cost{.reads = 1, .bytes = range.size};
  if (!carries_on) {
    const double turns_away = to.turns - (clock_ + seek) * speed;
    cost.seeks = 1;
    cost.seek_seconds = seek;
    cost.rotation_seconds = (turns_away - std::floor(turns_away)) / speed;
    run_start_ = head_ = units.offset;
    buffered_ = true;
  }
  cost.transfer_seconds = drives::transfer_seconds(drive_, head_, units.end());
  head_ = std::max(head_, units.end());
  wanted_end_ = units.end();
  clock_ += cost.seconds();
  cost.seek_seconds += drive_.latency_seconds;
  return cost;
}

}  // namespace twoseek
