// The reader plans by the drive, and the commands that take --drive heed it.
#include <chrono>

#include "reader/devices/location.hpp"
#include "tests/simulate/fixture.hpp"
#include "tests/support/images.hpp"
#include "tests/support/web_server.hpp"
#include "twoseek/drive.hpp"

namespace twoseek::test {
namespace {

// Hits that lie some blocks apart.
const std::string& scattered_phrase() {
  static const std::string found = [] {
    const Archive archive = Archive::open(prose_disc().image);
    for (const std::string& line : lines_of(made_up_prose(100'000, 0))) {
      std::string word = line.substr(0, line.find(' '));
      if (const std::uint64_t count = archive.count(word); count >= 11 && count <= 16) return word;
    }
    throw std::runtime_error("the prose has no word that is rare enough");
  }();
  return found;
}

Traffic ten_hits(const Archive& archive) {
  return cold_traffic(
      archive, [&] { BOOST_TEST(all_of(archive.hits(scattered_phrase(), {.limit = 10})).size() == 10U); });
}

DriveCost ten_hits_on(const std::string& drive, const std::string& planned_for) {
  const auto device = std::make_shared<SimulatedDevice>(open_file(prose_disc().image), drive_profile(drive));
  const Archive archive(device, {.costs = read_costs(drive_profile(planned_for))});
  const DriveCost opening = device->spent();
  ten_hits(archive);
  return device->spent() - opening;
}

BOOST_AUTO_TEST_SUITE(planning)

BOOST_AUTO_TEST_CASE(only_a_store_that_takes_several_requests_is_parallel) {
  for (const std::string& name : drive_names()) {
    BOOST_TEST(read_costs(drive_profile(name)).parallel == (name == "s3"), name);
  }
  DriveProfile home = drive_profile("s3");
  home.link_bytes_per_second = 8e6;
  BOOST_TEST(read_costs(home).bytes_per_second == 1e6);
}

BOOST_AUTO_TEST_CASE(each_drive_does_best_with_its_own_plan) {
  const DriveCost slow = ten_hits_on("cd-4x", "cd-4x");
  const DriveCost quick = ten_hits_on("bd-6x", "bd-6x");
  BOOST_TEST(quick.reads < slow.reads);
  BOOST_TEST(quick.bytes > 2 * slow.bytes);
  BOOST_TEST(slow.seconds() < ten_hits_on("cd-4x", "bd-6x").seconds());
  BOOST_TEST(ten_hits_on("ssd", "ssd").seconds() < ten_hits_on("ssd", "s3").seconds());
  BOOST_TEST(ten_hits_on("s3", "s3").seconds() < ten_hits_on("s3", "ssd").seconds());
}

BOOST_AUTO_TEST_CASE(without_a_drive_the_location_sets_the_plan) {
  const std::string bytes = read_file(prose_disc().image);
  const WebServer server([&](const WebRequest& request) { return serve_range(bytes, request); });
  BOOST_TEST(devices::likely_costs(server.url()).parallel);
  BOOST_TEST(!devices::likely_costs(prose_disc().image).parallel);

  std::vector<Traffic> seen;
  for (const std::string& location : {prose_disc().image, server.url()}) {
    BOOST_TEST_INFO_SCOPE(location);
    seen.push_back(ten_hits(Archive::open(location)));
    const Archive planned(memory_device(bytes), {.costs = devices::likely_costs(location)});
    BOOST_TEST(seen.back().bytes == ten_hits(planned).bytes);
    const Outcome grep =
        run({reader_program, "grep", location, scattered_phrase(), "-m", "10", "--stats", "--json"});
    BOOST_TEST(json_number(lines_of(grep.err).at(1), "bytes") == seen.back().bytes);
    // Costs that the caller gives are kept.
    BOOST_TEST(ten_hits(Archive::open(location, {.costs = ReadCosts{.seek_seconds = 0}})).bytes <
               seen.back().bytes);
  }
  BOOST_TEST(seen[0].bytes < seen[1].bytes);
}

BOOST_AUTO_TEST_CASE(stats_give_the_modelled_time_and_realtime_waits_for_it) {
  const TempFolder folder;
  write_file(folder / "slow.json", R"({"bytes_per_second": 1e6, "latency_seconds": 0.05})");
  for (const Words& query : {Words{"count", "ke"}, Words{"grep", "ke", "-m", "1"}}) {
    const auto start = std::chrono::steady_clock::now();
    const Outcome outcome = prose_disc().reader(
        query[0], Words(query.begin() + 1, query.end()) +
                      Words{"--drive", folder / "slow.json", "--realtime", "--stats", "--json"});
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    const std::vector<Json> phases = json_rows(outcome.err);
    const double expected = 0.05 * sum_of(phases, "reads") + sum_of(phases, "bytes") / 1e6;
    BOOST_TEST(sum_of(phases, "reads") >= 3);
    BOOST_TEST(sum_of(phases, "modelled_seconds") == expected, boost::test_tools::tolerance(1e-6));
    BOOST_TEST(taken.count() >= expected);  // load can only add to it
  }
}

BOOST_AUTO_TEST_CASE(mastering_takes_the_sizes_that_the_model_recommends) {
  const Workshop workshop({{"a.txt", made_up_prose(100'000, 1)}});
  for (const char* drive : {"cd-1x", "cd-48x", "s3"}) {
    workshop.must_master({"--drive", drive, "--force"});
    const RecommendedSizes sizes = recommended_sizes(drive_profile(drive), 30'000);
    const Info info = Archive::open(workshop.image).info();
    BOOST_TEST(info.page_size == sizes.page_size);
    BOOST_TEST(info.block_size == sizes.block_size);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace twoseek::test
