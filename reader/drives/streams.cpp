// The time that a batch of requests takes on a store without moving parts.
#include "reader/drives/streams.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "reader/drives/mechanics.hpp"

namespace twoseek::drives {
namespace {

struct Stream {
  TimedRead* read = nullptr;
  double wait_left = 0;
  double bytes_left = 0;

  bool receiving() const { return wait_left <= 0; }
  double seconds_to_next_event(double rate) const { return receiving() ? bytes_left / rate : wait_left; }

  void advance(double seconds, double rate) {
    if (receiving()) {
      // Compared as times, so that rounding cannot leave a crumb of the stream that set the step.
      bytes_left = seconds >= bytes_left / rate ? 0 : bytes_left - seconds * rate;
      read->cost.transfer_seconds += seconds;
    } else {
      wait_left -= seconds;
      read->cost.seek_seconds += seconds;
    }
  }
};

}  // namespace

DriveCost run_streams(const DriveProfile& drive, std::span<TimedRead> reads) {
  DriveCost batch;
  std::vector<Stream> streams;
  for (auto next = reads.begin(); next != reads.end() || !streams.empty();) {
    for (; next != reads.end() && streams.size() < drive.parallel; ++next) {
      next->start_seconds += batch.seconds();
      next->cost = {.reads = 1, .seeks = 1, .bytes = next->range.size};
      batch += next->cost;
      streams.push_back(
          {&*next, drive.latency_seconds, static_cast<double>(whole_units(drive, next->range).size)});
    }
    const auto receiving = std::count_if(streams.begin(), streams.end(),
                                         [](const Stream& stream) { return stream.receiving(); });
    double rate = drive.bytes_per_second;
    if (drive.link_bytes_per_second > 0 && receiving > 0) {
      rate = std::min(rate, drive.link_bytes_per_second / static_cast<double>(receiving));
    }
    double step = std::numeric_limits<double>::infinity();
    for (const Stream& stream : streams) step = std::min(step, stream.seconds_to_next_event(rate));
    for (Stream& stream : streams) stream.advance(step, rate);
    (receiving > 0 ? batch.transfer_seconds : batch.seek_seconds) += step;
    std::erase_if(streams, [](const Stream& stream) { return stream.bytes_left <= 0; });
  }
  return batch;
}

}  // namespace twoseek::drives
