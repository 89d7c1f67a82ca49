// Finds the drive that best explains a list of timed reads.
#include "reader/measure/fit.hpp"

#include <algorithm>
#include <cmath>

#include "reader/drives/mechanics.hpp"
#include "reader/measure/regression.hpp"

namespace twoseek::measure {
namespace {

using Spin = DriveProfile::Spin;

// No profile may read faster than this, even where size made no difference to the times.
constexpr double highest_rate = 1e12;

struct Medium {
  DriveProfile shape;
  // A turn of an optical disc holds a standard number of bytes, so its data rate gives its rotation.
  bool standard_density = false;
};

// Simpler and smaller media come first, and win ties. A short `access` time rules some out.
std::vector<Medium> media_for(const Subject& subject, double access) {
  std::vector<Medium> media;
  if (subject.remote) return media;
  for (const char* name : {"cd-48x", "dvd-16x", "bd-6x"}) {
    DriveProfile disc = drive_profile(name);
    if (access < 0.005 || subject.size > disc.layer_bytes * disc.layers) continue;
    disc.layers = static_cast<unsigned>((subject.size - 1) / disc.layer_bytes + 1);
    // The layers of a pressed disc share its data evenly.
    if (disc.layers > 1) disc.layer_bytes = (subject.size - 1) / disc.layers + 1;
    for (const Spin spin : {Spin::clv, Spin::cav}) {
      disc.spin = spin;
      media.push_back({disc, true});
    }
  }
  if (access >= 0.0005) {
    DriveProfile disk = drive_profile("hdd");
    if (subject.size < disk.layer_bytes) media.push_back({disk});  // a file on a disk
    disk.layer_bytes = subject.size;                               // or a whole disk
    if (subject.size > std::uint64_t{20} << 30) media.push_back({disk});
  }
  return media;
}

double transfer_seconds(const DriveProfile& drive, ByteRange range) {
  const ByteRange units = drives::whole_units(drive, range);
  if (!drives::spins(drive)) return static_cast<double>(units.size) / drives::mean_bytes_per_second(drive);
  return drives::transfer_seconds(drive, units.offset, units.end());
}

double half_turn_seconds(const DriveProfile& drive, const Sample& sample) {
  return 0.5 / drives::turns_per_second_at(drive, drives::place_of(drive, sample.range.offset).mm);
}

double distance_mm(const DriveProfile& drive, const Sample& sample) {
  return std::abs(drives::place_of(drive, sample.range.offset).mm - drives::place_of(drive, sample.from).mm);
}

DriveProfile fit_still(const Subject& subject, const std::vector<Sample>& samples,
                       const DriveProfile* rough) {
  DriveProfile drive{.bytes_per_second = 1e9, .unit_bytes = subject.remote ? 1 : alignment};
  std::vector<Observation> rows;
  rows.reserve(samples.size());
  for (const Sample& sample : samples) {
    const double scale = rough != nullptr ? expected_seconds(*rough, sample) : sample.seconds;
    rows.push_back({{transfer_seconds(drive, sample.range), 1}, sample.seconds, std::max(scale, 1e-9)});
  }
  const std::vector<double> found = regress(rows);
  drive.bytes_per_second = std::min(highest_rate, drive.bytes_per_second / found[0]);
  drive.latency_seconds = found[1];
  return drive;
}

// The distances at which the curve may bend. It ends at the longest seek that was seen.
std::vector<double> knots_for(const DriveProfile& shape, const std::vector<Sample>& samples) {
  double longest = 1e-9;
  for (const Sample& sample : samples) longest = std::max(longest, distance_mm(shape, sample));
  std::vector<double> knots{0};
  for (const double mm : {1, 11}) {
    if (mm * 1.5 < longest) knots.push_back(mm);
  }
  knots.push_back(longest);
  return knots;
}

// A read's time is linear in the slowness of the data rate, the layer change, and the rise of each part of
// the seek curve.
DriveProfile fit_spinning(const Medium& medium, const std::vector<Sample>& samples,
                          const DriveProfile& rough) {
  DriveProfile drive = medium.shape;
  const std::vector<double> knots = knots_for(drive, samples);
  std::vector<Observation> rows;
  for (const Sample& sample : samples) {
    const double rotation = half_turn_seconds(drive, sample);
    const bool other_layer = sample.from / drive.layer_bytes != sample.range.offset / drive.layer_bytes;
    Observation row{{transfer_seconds(drive, sample.range) + (medium.standard_density ? rotation : 0),
                     other_layer ? 1.0 : 0.0, 1},
                    sample.seconds - (medium.standard_density ? 0 : rotation),
                    expected_seconds(rough, sample)};
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const double part = (distance_mm(drive, sample) - knots[i - 1]) / (knots[i] - knots[i - 1]);
      row.terms.push_back(std::clamp(part, 0.0, 1.0));
    }
    rows.push_back(std::move(row));
  }

  const std::vector<double> found = regress(rows);
  const double slowness = std::max(found[0], 0.01);
  drive.bytes_per_second /= slowness;
  if (medium.standard_density) drive.turns_per_second /= slowness;
  drive.layer_change_seconds = found[1];
  drive.seek.clear();
  double seconds = 0;
  for (std::size_t i = 0; i < knots.size(); ++i) drive.seek.push_back({knots[i], seconds += found[2 + i]});
  return drive;
}

// The Bayesian information criterion, for errors with heavy tails. Lower is better.
double badness(const DriveProfile& drive, const std::vector<Sample>& samples, const DriveProfile& rough) {
  const auto count = static_cast<double>(samples.size());
  double error = 1e-6 * count;  // so that exact fits tie
  for (const Sample& sample : samples) {
    error += std::abs(expected_seconds(drive, sample) - sample.seconds) / expected_seconds(rough, sample);
  }
  const auto figures = static_cast<double>(2 + drive.seek.size());
  return 2 * count * std::log(error / count) + figures * std::log(count);
}

}  // namespace

double expected_seconds(const DriveProfile& drive, const Sample& sample) {
  const double seconds = drive.latency_seconds + transfer_seconds(drive, sample.range);
  if (!drives::spins(drive)) return seconds;
  return seconds + half_turn_seconds(drive, sample) +
         drives::seek_seconds(drive, drives::place_of(drive, sample.from),
                              drives::place_of(drive, sample.range.offset));
}

DriveProfile fit_drive(const Subject& subject, const std::vector<Sample>& samples) {
  // Errors are weighed against a rough fit. Against the times themselves, quick reads would count for more.
  const DriveProfile rough = fit_still(subject, samples, nullptr);
  DriveProfile best = fit_still(subject, samples, &rough);
  double least = badness(best, samples, rough);

  constexpr double strong_evidence = 6;
  for (const Medium& medium : media_for(subject, best.latency_seconds)) {
    DriveProfile drive = fit_spinning(medium, samples, rough);
    const double score = badness(drive, samples, rough);
    if (score > least - strong_evidence) continue;
    least = score;
    best = std::move(drive);
  }
  return best;
}

}  // namespace twoseek::measure
