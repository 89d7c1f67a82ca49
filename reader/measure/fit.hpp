// Finds the drive that best explains a list of timed reads.
#pragma once

#include <cstdint>
#include <vector>

#include "reader/measure/subject.hpp"
#include "twoseek/drive.hpp"

namespace twoseek::measure {

// A read that was far enough from the one before to need a seek.
struct Sample {
  std::uint64_t from = 0;  // where the one before ended
  ByteRange range;
  double seconds = 0;
};

// Averaged over the angles at which the disc might be.
double expected_seconds(const DriveProfile& drive, const Sample& sample);

// Times show rates and the seek curve, but not a medium's radii, density or block size. So each standard
// medium that could hold the subject is tried, and the one that fits best lends those figures.
DriveProfile fit_drive(const Subject& subject, const std::vector<Sample>& samples);

}  // namespace twoseek::measure
