// A device that notes the reads that pass through it.
#pragma once

#include <utility>

#include "tests/bench/engines/engine.hpp"

namespace twoseek::bench {

// For one thread.
class RecordingDevice final : public Device {
 public:
  explicit RecordingDevice(std::shared_ptr<Device> inner) : inner_(std::move(inner)) {}

  std::string name() const override { return inner_->name(); }
  std::uint64_t size() override { return inner_->size(); }

  std::vector<Batch> take() { return std::exchange(batches_, {}); }

 private:
  std::string fetch(ByteRange range) override {
    batches_.push_back({range});
    return inner_->read(range);
  }

  std::vector<std::string> fetch_batch(std::span<const ByteRange> ranges) override {
    batches_.emplace_back(ranges.begin(), ranges.end());
    return inner_->read(ranges);
  }

  std::shared_ptr<Device> inner_;
  std::vector<Batch> batches_;
};

}  // namespace twoseek::bench
