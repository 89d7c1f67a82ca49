// Shows how far long work has come, on a terminal only.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace twoseek::cli {

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// One line on standard error, which is gone afterwards.
class ProgressLine {
 public:
  explicit ProgressLine(bool wanted = true);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Cheap enough to call for every block. A total of 0 is unknown. One thread at a time. A remark in brackets
  // after the stage's name may change while its clock runs on.
  void update(std::string_view stage, std::uint64_t done, std::uint64_t total);

 private:
  bool shown_;
  std::string stage_;
  Stopwatch in_stage_;
  Stopwatch since_drawn_;
};

}  // namespace twoseek::cli
