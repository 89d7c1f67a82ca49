// Times a subject, fits a drive profile to it, and says how well that fits.
#pragma once

#include <cstddef>
#include <functional>

#include "reader/measure/subject.hpp"
#include "twoseek/drive.hpp"

namespace twoseek::measure {

struct Options {
  double seconds = 30;  // of random reads, unless it takes longer to get the fewest that can be fitted
  std::function<void(double fraction)> progress;
};

// Judged on every fourth read, by a profile that was fitted to the others.
struct Fit {
  std::size_t reads = 0;  // all that were timed for the fit
  std::size_t checked = 0;
  double median_error = 0;  // of one read's time, as a fraction of it
  double total_error = 0;   // of their sum; positive if the profile is too slow

  bool good() const { return median_error <= 0.25 && total_error >= -0.1 && total_error <= 0.1; }
};

struct Measurement {
  DriveProfile drive;
  Fit fit;
};

// Throws Error if the subject is too small or cannot be read.
Measurement measure(const Subject& subject, const Options& options = {});

}  // namespace twoseek::measure
