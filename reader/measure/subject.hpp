// The things that can be timed: a file or block device, a server, or a drive's model.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include "twoseek/device.hpp"
#include "twoseek/drive.hpp"

namespace twoseek::measure {

// Reads that are timed start and end on a multiple of this, as direct I/O demands.
inline constexpr std::uint64_t alignment = 4096;

struct Subject {
  std::string name;
  std::string method;  // how caches are avoided, for the reader of the result
  std::uint64_t size = 0;
  bool remote = false;                                     // runs a batch in parallel, and has no head
  std::function<double(std::span<const ByteRange>)> time;  // reads them, and returns the seconds taken
  std::function<void(double)> idle;                        // lets that many seconds pass
};

// Opened read-only, and read past the page cache. A folder stands for the largest file in it.
Subject file_subject(const std::string& path);

Subject remote_subject(const std::shared_ptr<Device>& device);

// On the model's clock, so nothing really waits. The medium is full.
Subject model_subject(const DriveProfile& drive);

}  // namespace twoseek::measure
