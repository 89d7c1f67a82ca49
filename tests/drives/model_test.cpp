// The drive models against their sources' figures and against arithmetic done by hand.
#include <boost/test/unit_test.hpp>
#include <chrono>
#include <random>
#include <thread>

#include "reader/drives/mechanics.hpp"
#include "reader/drives/statistics.hpp"
#include "tests/support/refusal.hpp"
#include "twoseek/drive.hpp"

namespace twoseek::test {
namespace {

using boost::test_tools::tolerance;

constexpr std::uint64_t kib = 1 << 10;
constexpr std::uint64_t mib = 1 << 20;

double access_seconds(const DriveCost& cost) { return cost.seek_seconds + cost.rotation_seconds; }

double rate_at(const std::string& name, std::uint64_t offset) {
  return mib / DriveModel(drive_profile(name)).read({offset / mib * mib, mib}).transfer_seconds;
}

class Zeros final : public Device {
 public:
  std::string name() const override { return "zeros"; }
  std::uint64_t size() override { return 100 * mib; }

 private:
  std::string fetch(ByteRange range) override {
    return std::string(range.end() > size() ? 0 : range.size, '0');
  }
};

BOOST_AUTO_TEST_SUITE(model)

BOOST_AUTO_TEST_CASE(random_seeks_average_to_the_sources_figure) {
  const std::pair<const char*, double> figures[] = {
      {"cd-1x", 0.750}, {"cd-4x", 0.190},         {"cd-48x", 0.091}, {"dvd-16x", 0.150},
      {"bd-6x", 0.180}, {"hdd", 0.0074 + 0.0042}, {"ssd", 0.0001},   {"s3", 0.100}};
  BOOST_TEST(std::size(figures) == drive_names().size());
  for (const auto& [name, seconds] : figures) {
    BOOST_TEST_INFO_SCOPE(name);
    const DriveProfile drive = drive_profile(name);
    DriveModel model(drive);
    std::mt19937_64 random(1);
    constexpr int reads = 20'000;
    DriveCost total;
    for (int i = 0; i < reads; ++i) total += model.read({random() % std::max(drive.layer_bytes, mib), 1});
    BOOST_TEST(access_seconds(total) / reads == seconds, tolerance(0.01));
    BOOST_TEST(drives::mean_access_seconds(drive) == seconds, tolerance(0.01));
    BOOST_TEST(model.clock_seconds() == total.seconds(), tolerance(1e-9));
    if (drive.name == "hdd") BOOST_TEST(total.rotation_seconds / reads == 0.0042, tolerance(0.02));
  }
}

BOOST_AUTO_TEST_CASE(full_strokes_average_to_the_sources_figure) {
  for (const auto& [name, seconds] : {std::pair{"cd-1x", 1.0}, {"cd-48x", 0.143}, {"bd-6x", 0.350}}) {
    BOOST_TEST_INFO_SCOPE(name);
    const DriveProfile drive = drive_profile(name);
    DriveModel model(drive);
    std::mt19937_64 random(1);
    DriveCost total;
    for (int i = 0; i < 2000; ++i) {
      const std::uint64_t edge = random() % mib;
      total += model.read({i % 2 == 0 ? drive.layer_bytes - mib - edge : edge, 1});
    }
    BOOST_TEST(access_seconds(total) / 2000 == seconds, tolerance(0.01));
  }
}

BOOST_AUTO_TEST_CASE(rates_follow_the_radius) {
  BOOST_TEST(rate_at("cd-1x", 0) == 153'600.0, tolerance(1e-9));
  BOOST_TEST(rate_at("cd-1x", 700 * mib) == 153'600.0, tolerance(1e-9));
  BOOST_TEST(rate_at("cd-48x", 0) == 48 * 153'600.0 * 25 / 58, tolerance(0.005));
  BOOST_TEST(rate_at("cd-48x", 702 * mib) == 48 * 153'600.0, tolerance(0.005));
  BOOST_TEST(rate_at("hdd", 0) == 200e6, tolerance(0.005));  // a disk starts at its rim
  const std::uint64_t layer = drive_profile("dvd-16x").layer_bytes;
  BOOST_TEST(rate_at("dvd-16x", layer + mib) == 16 * 1'385'000.0, tolerance(0.005));
  BOOST_TEST(rate_at("dvd-16x", 2 * layer - 2 * mib) == rate_at("dvd-16x", 0), tolerance(0.005));
}

BOOST_AUTO_TEST_CASE(a_long_read_takes_as_long_as_its_parts) {
  const DriveProfile drive = drive_profile("bd-6x");
  constexpr std::uint64_t part = 999 * mib;
  DriveModel in_parts(drive);
  DriveCost total;
  for (std::uint64_t i = 0; i < 80; ++i) total += in_parts.read({i * part, part});
  BOOST_TEST(total.seeks == 1U);
  BOOST_TEST(DriveModel(drive).read({0, 80 * part}).seconds() == total.seconds(), tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(whole_error_correction_blocks_are_read) {
  const auto transfer = [](ByteRange range) {
    return DriveModel(drive_profile("dvd-16x")).read(range).transfer_seconds;
  };
  BOOST_TEST(transfer({5, 1}) == transfer({0, 32 * kib}));
  BOOST_TEST(transfer({32 * kib - 1, 2}) == transfer({0, 64 * kib}));
}

BOOST_AUTO_TEST_CASE(the_same_radius_on_another_layer_costs_a_layer_change) {
  const DriveProfile drive = drive_profile("dvd-16x");
  DriveModel model(drive);
  model.read({1000 * mib, 32 * kib});
  BOOST_TEST(model.read({2 * drive.layer_bytes - 1000 * mib, 1}).seek_seconds == 0.042 + 0.075,
             tolerance(0.001));
}

BOOST_AUTO_TEST_CASE(rotation_depends_on_where_the_disc_has_turned_to) {
  DriveProfile drive = drive_profile("hdd");
  DriveModel model(drive);
  model.read({0, 4 * kib});
  model.forget();
  // The same sector comes round again exactly one turn later.
  BOOST_TEST(model.read({0, 4 * kib}).seconds() == 1.0 / 120, tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(short_gaps_are_read_through_and_the_buffer_is_used) {
  struct Case {
    double idle;
    std::int64_t gap_kib;
    std::uint64_t seeks;
    double transferred_kib;
  };
  // cd-4x reads 600 KiB a second, buffers 256 KiB, and needs 65 ms, or 39 KiB, for its shortest seek here.
  for (const Case& c : {Case{0, 0, 0, 2},
                        {0, 20, 0, 22},
                        {0, 60, 1, 2},
                        {0, -256, 0, 0},
                        {0, -258, 1, 2},
                        {0.1, 40, 0, 0},
                        {0.1, 70, 0, 12},
                        {9, 254, 0, 0},
                        {9, 260, 0, 6},
                        {9, 400, 1, 2},
                        {9, -2, 1, 2}}) {
    BOOST_TEST_INFO_SCOPE("idle " << c.idle << ", gap " << c.gap_kib);
    DriveModel model(drive_profile("cd-4x"));
    model.read({200 * mib, mib});
    model.idle(c.idle);
    const DriveCost cost = model.read({201 * mib + c.gap_kib * kib, 2 * kib});
    BOOST_TEST(cost.seeks == c.seeks);
    BOOST_TEST(cost.transfer_seconds * 600 == c.transferred_kib, tolerance(0.001));
  }
}

BOOST_AUTO_TEST_CASE(requests_run_in_waves_and_share_the_link) {
  const DriveProfile store{
      .bytes_per_second = 1000, .latency_seconds = 1, .parallel = 4, .link_bytes_per_second = 2000};
  const auto seconds = [&](const std::vector<ByteRange>& ranges) {
    return DriveModel(store).read(ranges).seconds();
  };
  const ByteRange range{0, 1000};
  BOOST_TEST(seconds({range}) == 2.0, tolerance(1e-9));
  BOOST_TEST(seconds({2, range}) == 2.0, tolerance(1e-9));
  BOOST_TEST(seconds({4, range}) == 3.0, tolerance(1e-9));
  BOOST_TEST(seconds({5, range}) == 5.0, tolerance(1e-9));
  BOOST_TEST(seconds({range, range, range, {0, 3000}}) == 5.0, tolerance(1e-9));
  BOOST_TEST(seconds({{7, 0}}) == 0.0);

  std::vector<TimedRead> trace;
  const DriveCost cost = DriveModel(store).read(std::vector(5, range), &trace);
  BOOST_TEST(cost.reads == 5U);
  BOOST_TEST(cost.bytes == 5000U);
  BOOST_TEST(cost.seek_seconds == 2.0, tolerance(1e-9));
  BOOST_TEST(trace.at(4).start_seconds == 3.0, tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(the_device_passes_bytes_on_and_keeps_the_models_time) {
  SimulatedDevice device(std::make_shared<Zeros>(), drive_profile("cd-1x"), {.trace = true});
  const std::vector<ByteRange> ranges{{50 * mib, 3}, {mib, 2}};
  BOOST_TEST(device.read(ranges) == (std::vector<std::string>{"000", "00"}));
  BOOST_TEST(device.spent().seconds() == DriveModel(drive_profile("cd-1x")).read(ranges).seconds());
  BOOST_TEST((device.take_trace().at(1).range == ranges[1]));
  BOOST_TEST(device.take_trace().empty());
  check_refusal([&] { device.read({100 * mib, 1}); }, Error::Kind::damaged, "zeros ends");
}

BOOST_AUTO_TEST_CASE(in_real_time_threads_queue_for_the_head) {
  SimulatedDevice device(std::make_shared<Zeros>(), drive_profile("cd-48x"), {.realtime = true});
  const auto start = std::chrono::steady_clock::now();
  std::thread other([&] { device.read({90 * mib, 1}); });
  device.read({40 * mib, 1});
  other.join();
  BOOST_TEST(device.spent().seconds() > 0.1);
  BOOST_TEST(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() >=
             device.spent().seconds());
}

BOOST_AUTO_TEST_CASE(percentiles_are_by_nearest_rank) {
  std::vector<double> values;
  for (int i = 200; i > 0; --i) values.push_back(i);
  const drives::Spread spread = drives::spread_of(values);
  BOOST_TEST((std::vector{spread.mean, spread.median, spread.p99, spread.worst}) ==
             (std::vector<double>{100.5, 100, 198, 200}));
  BOOST_TEST(drives::spread_of({7}).median == 7);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace twoseek::test
