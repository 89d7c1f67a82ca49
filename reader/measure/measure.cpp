// Times a subject, fits a drive profile to it, and says how well that fits.
#include "reader/measure/measure.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "reader/drives/mechanics.hpp"
#include "reader/drives/statistics.hpp"
#include "reader/measure/fit.hpp"
#include "twoseek/error.hpp"

namespace twoseek::measure {
namespace {

constexpr std::uint64_t smallest_subject = 256 << 10;
constexpr std::uint64_t longest_read = 16 << 20;
constexpr std::size_t fewest_samples = 32;
constexpr std::size_t most_samples = 1000;

std::uint64_t aligned(double bytes) { return static_cast<std::uint64_t>(bytes) / alignment * alignment; }

// Chooses reads at random and times them.
class Prober {
 public:
  explicit Prober(const Subject& subject) : subject_(subject) {
    anywhere(alignment);  // spins the disc up
    const double access = typical_seconds(alignment, 5);
    // Long enough for transfer to stand out from seeking, and no longer.
    const std::uint64_t most = std::min(longest_read, subject.size / 8);
    while (long_size_ * 2 <= most && typical_seconds(long_size_, 2) < 3 * access) long_size_ *= 2;
  }

  std::uint64_t long_size() const { return long_size_; }

  double time(ByteRange range) {
    head_ = range.end();
    return subject_.time({&range, 1});
  }

  ByteRange random_range(std::uint64_t size) {
    return {aligned(uniform() * static_cast<double>(subject_.size - size)), size};
  }

  // One read in three is long. One in two is near the last, as seek time changes fastest at short distances.
  Sample next_sample() {
    const std::uint64_t size = alignment + (uniform() < 1.0 / 3 ? aligned(uniform() * long_size_) : 0);
    // Nearer than this, the drive might read through the gap or answer from its buffer.
    const std::uint64_t nearest = std::min(2 * long_size_, subject_.size / 4);
    const bool near = uniform() < 0.5;
    while (true) {
      ByteRange range = random_range(size);
      if (near) {
        const double share = std::pow(uniform(), 3);
        range.offset =
            aligned(std::lerp(static_cast<double>(head_), static_cast<double>(range.offset), share));
      }
      const std::uint64_t distance = std::max(range.offset, head_) - std::min(range.offset, head_);
      if (distance < nearest || range.end() > subject_.size) continue;
      const std::uint64_t from = head_;
      return {from, range, time(range)};
    }
  }

 private:
  double uniform() { return static_cast<double>(random_() >> 11) * 0x1p-53; }
  double anywhere(std::uint64_t size) { return time(random_range(size)); }

  double typical_seconds(std::uint64_t size, std::size_t tries) {
    std::vector<double> times(tries);
    for (double& seconds : times) seconds = anywhere(size);
    return drives::spread_of(times).median;
  }

  const Subject& subject_;
  std::mt19937_64 random_;
  std::uint64_t head_ = 0;
  std::uint64_t long_size_ = 32 << 10;
};

std::vector<Sample> take_samples(Prober& prober, const Options& options) {
  std::vector<Sample> samples;
  double spent = 0;
  for (double done = 0; done < 1;) {
    samples.push_back(prober.next_sample());
    spent += samples.back().seconds;
    const auto count = static_cast<double>(samples.size());
    done = std::min(count / fewest_samples, std::max(spent / options.seconds, count / most_samples));
    if (options.progress) options.progress(std::min(done, 1.0));
  }
  return samples;
}

Fit check_fit(const Subject& subject, const std::vector<Sample>& samples) {
  std::vector<Sample> fitted;
  std::vector<Sample> held_back;
  for (std::size_t i = 0; i < samples.size(); ++i) (i % 4 == 3 ? held_back : fitted).push_back(samples[i]);
  const DriveProfile drive = fit_drive(subject, fitted);
  std::vector<double> errors;
  double expected = 0;
  double measured = 0;
  for (const Sample& sample : held_back) {
    const double seconds = expected_seconds(drive, sample);
    errors.push_back(std::abs(seconds / sample.seconds - 1));
    expected += seconds;
    measured += sample.seconds;
  }
  return {samples.size(), held_back.size(), drives::spread_of(errors).median, expected / measured - 1};
}

// Whether, after a pause, the drive has read this far past a request.
bool reads_ahead(const Subject& subject, Prober& prober, const DriveProfile& drive, std::uint64_t size) {
  const double reading = static_cast<double>(size) / drives::mean_bytes_per_second(drive);
  // On a unit's boundary, so that the drive reads no more than it was asked for.
  const ByteRange start = drives::whole_units(drive, {prober.random_range(2 * size).offset, alignment});
  prober.time(start);
  subject.idle(2 * reading);
  // Were the buffer half this size, the drive would now have to read on, or seek.
  const double seconds = prober.time({start.end() + size - alignment, alignment});
  return seconds < std::min(reading / 2, read_costs(drive).seek_seconds) / 4;
}

// Rounded down to a power of two.
std::uint64_t find_buffer(const Subject& subject, Prober& prober, const DriveProfile& drive) {
  const std::uint64_t most = std::min(longest_read, subject.size / 4);
  std::uint64_t found = 0;
  for (std::uint64_t size = 2 * std::max(drive.unit_bytes, alignment); size <= most; size *= 2) {
    int hits = 0;  // one might be a seek that found its sector at once
    while (hits < 2 && reads_ahead(subject, prober, drive, size)) ++hits;
    if (hits == 2) {
      found = size;
    } else if (found > 0 || size >= 256 << 10) {  // below that, a hit may drown in the command's own time
      break;
    }
  }
  return found;
}

// The least of a few tries: the first opens connections, and noise only ever adds.
double batch_seconds(const Subject& subject, Prober& prober, unsigned count, std::uint64_t size) {
  std::vector<double> times(4);
  for (double& seconds : times) {
    std::vector<ByteRange> ranges(count);
    for (ByteRange& range : ranges) range = prober.random_range(size);
    seconds = subject.time(ranges);
  }
  return *std::min_element(times.begin(), times.end());
}

void find_parallelism(const Subject& subject, Prober& prober, DriveProfile& drive) {
  constexpr unsigned requests = 24;  // whole waves for most widths up to eight
  const double waves = batch_seconds(subject, prober, requests, 1) / batch_seconds(subject, prober, 1, 1);
  drive.parallel = static_cast<unsigned>(std::ceil(requests / std::max(1.0, std::round(waves))));
  if (drive.parallel == 1) return;
  const std::uint64_t size = prober.long_size();
  const double receiving = batch_seconds(subject, prober, drive.parallel, size) - drive.latency_seconds;
  const double link = static_cast<double>(drive.parallel * size) / receiving;
  if (link > 0 && link < 0.9 * drive.parallel * drive.bytes_per_second) {
    drive.link_bytes_per_second = std::max(link, drive.bytes_per_second);
  }
}

// More digits than these would be noise.
void round_figures(DriveProfile& drive) {
  const auto round = [](double& value) {
    if (value <= 0) return;
    const double exponent = 3 - std::floor(std::log10(value));
    const double power = std::pow(10, std::abs(exponent));
    value = exponent > 0 ? std::round(value * power) / power : std::round(value / power) * power;
  };
  for (double* figure : {&drive.bytes_per_second, &drive.latency_seconds, &drive.link_bytes_per_second,
                         &drive.turns_per_second, &drive.layer_change_seconds}) {
    round(*figure);
  }
  for (DriveProfile::SeekPoint& point : drive.seek) {
    round(point.mm);
    round(point.seconds);
  }
}

}  // namespace

Measurement measure(const Subject& subject, const Options& options) {
  if (subject.size < smallest_subject) {
    throw Error(Error::Kind::usage, subject.name + " is too small to time; use a file of at least " +
                                        std::to_string(smallest_subject >> 10) +
                                        " KiB, and better a full disc");
  }
  Prober prober(subject);
  const std::vector<Sample> samples = take_samples(prober, options);
  DriveProfile drive = fit_drive(subject, samples);
  drive.name = "measured";
  if (drives::spins(drive)) drive.buffer_bytes = find_buffer(subject, prober, drive);
  if (subject.remote) find_parallelism(subject, prober, drive);
  round_figures(drive);
  return {drive, check_fit(subject, samples)};
}

}  // namespace twoseek::measure
