// A device that passes reads to another and times them by a drive's model.
#include <chrono>
#include <thread>
#include <utility>

#include "twoseek/drive.hpp"

namespace twoseek {

SimulatedDevice::SimulatedDevice(std::shared_ptr<Device> inner, DriveProfile drive, SimulationOptions options)
    : inner_(std::move(inner)), options_(options), model_(std::move(drive)) {}

DriveCost SimulatedDevice::spent() const {
  const std::lock_guard lock(mutex_);
  return spent_;
}

std::vector<TimedRead> SimulatedDevice::take_trace() {
  const std::lock_guard lock(mutex_);
  return std::exchange(trace_, {});
}

void SimulatedDevice::idle(double seconds) {
  const std::lock_guard lock(mutex_);
  model_.idle(seconds);
}

void SimulatedDevice::forget() {
  const std::lock_guard lock(mutex_);
  model_.forget();
}

std::string SimulatedDevice::fetch(ByteRange range) { return std::move(fetch_batch({&range, 1}).front()); }

std::vector<std::string> SimulatedDevice::fetch_batch(std::span<const ByteRange> ranges) {
  // Held while waiting too: there is one head, and other threads queue for it.
  const std::lock_guard lock(mutex_);
  const auto start = std::chrono::steady_clock::now();
  const DriveCost cost = model_.read(ranges, options_.trace ? &trace_ : nullptr);
  spent_ += cost;
  std::vector<std::string> parts = inner_->read(ranges);
  if (options_.realtime) std::this_thread::sleep_until(start + std::chrono::duration<double>(cost.seconds()));
  return parts;
}

}  // namespace twoseek
