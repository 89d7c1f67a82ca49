// The time that a batch of requests takes on a store without moving parts.
#pragma once

#include <span>

#include "twoseek/drive.hpp"

namespace twoseek::drives {

// Up to `parallel` requests run at once. Each waits out the latency and then shares the link with the others
// that are receiving. Time in which none receives counts as seeking. `reads` holds the ranges and the batch's
// start, and is given each request's own start and cost.
DriveCost run_streams(const DriveProfile& drive, std::span<TimedRead> reads);

}  // namespace twoseek::drives
