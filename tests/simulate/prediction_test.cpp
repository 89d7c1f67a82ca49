// `twoseek measure`, and how well its profile lets `twoseek simulate` predict a slow server.
#include <atomic>

#include "reader/measure/measure.hpp"
#include "reader/simulate/sample.hpp"
#include "tests/simulate/fixture.hpp"
#include "tests/support/web_server.hpp"

namespace twoseek::test {
namespace {

// Serves the image with latency and limited bandwidth. It either really waits, or only adds up how long it
// would have, which no load on the machine can disturb.
class SlowServer {
 public:
  static constexpr double latency = 0.03;
  static constexpr double rate = 500'000;

  explicit SlowServer(bool waits)
      : server_([this, waits](const WebRequest& request) { return answer(request, waits); }) {}

  std::string url() const { return server_.url(); }
  double seconds_owed() const { return owed_; }

 private:
  WebResponse answer(const WebRequest& request, bool waits) {
    WebResponse response = serve_range(image_, request);
    owed_ += latency + static_cast<double>(response.body.size()) / rate;
    if (waits) {
      response.delay_seconds = latency;
      response.bytes_per_second = rate;
    }
    return response;
  }

  std::string image_ = read_file(prose_disc().image);
  std::atomic<double> owed_ = 0;
  WebServer server_;
};

std::string hundred_phrases() {
  std::string lines;
  for (const std::string& phrase : simulate::sample_phrases(Archive::open(prose_disc().image), 100, 3)) {
    lines += phrase + '\n';
  }
  return lines;
}

// For opening and counting them all.
double predicted_seconds(const std::string& profile) {
  const TempFolder folder;
  write_file(folder / "profile.json", profile);
  const Words words{"--drive", folder / "profile.json", "--queries", "-", "--operation", "open,count"};
  return sum_of(json_rows(simulated(words + Words{"--each", "--json"}, hundred_phrases())), "seconds");
}

double counted_seconds(const std::string& url) {
  const Outcome outcome =
      run({reader_program, "count", url, "--queries", "-", "--cold", "--stats", "--json"}, hundred_phrases());
  BOOST_TEST_REQUIRE(outcome.code == 0, outcome.err);
  return sum_of(json_rows(outcome.err), "seconds");
}

BOOST_AUTO_TEST_SUITE(predicting)

BOOST_AUTO_TEST_CASE(on_the_servers_clock) {
  const SlowServer server(false);
  measure::Subject subject = measure::remote_subject(open_devices(server.url()).front());
  subject.time = [&server, read = subject.time](std::span<const ByteRange> ranges) {
    const double before = server.seconds_owed();
    read(ranges);
    return server.seconds_owed() - before;
  };
  const std::string profile = to_json(measure::measure(subject, {.seconds = 10}).drive);
  const double before = server.seconds_owed();
  counted_seconds(server.url());
  BOOST_TEST(predicted_seconds(profile) == server.seconds_owed() - before,
             boost::test_tools::tolerance(0.01));
}

// A benchmark, as it needs a quiet machine. docs/drives.md tells how to run it.
BOOST_AUTO_TEST_CASE(on_the_wall_clock, *boost::unit_test::disabled()) {
  const SlowServer server(true);
  const std::string profile =
      output_of({reader_program, "measure", server.url(), "--seconds", "10", "--json"});
  const double predicted = predicted_seconds(profile);
  const double measured = counted_seconds(server.url());
  BOOST_TEST_MESSAGE(profile << "predicted " << predicted << " s, measured " << measured << " s");
  BOOST_TEST(predicted == measured, boost::test_tools::tolerance(0.1));
}

BOOST_AUTO_TEST_CASE(a_measured_model_predicts_as_the_model_does) {
  const std::string profile = output_of({reader_program, "measure", "--drive", "cd-48x", "--json"});
  BOOST_TEST(Json::parse(profile).at("fit").at("good").get<bool>());
  BOOST_TEST(predicted_seconds(profile) == predicted_seconds(R"({"like": "cd-48x"})"),
             boost::test_tools::tolerance(0.1));
  const std::string text = output_of({reader_program, "measure", "--drive", "cd-48x"});
  for (const char* part : {"CAV", "good: ", "--page-size 128K --block-size 128K"}) {
    BOOST_TEST(contains(text, part), part);
  }
}

BOOST_AUTO_TEST_CASE(a_file_and_a_url_give_profiles_that_can_be_used) {
  const SlowServer server(false);
  for (const std::string& place : {prose_disc().image, server.url()}) {
    const std::string profile =
        output_of({reader_program, "measure", place, "--seconds", "1", "--name", "a \"b\"", "--json"});
    BOOST_TEST((Json::parse(profile).at("name") == "a \"b\""));
    BOOST_TEST(predicted_seconds(profile) > 0);
  }
  BOOST_TEST(server.seconds_owed() > 32 * SlowServer::latency);
  check_refusal(run({reader_program, "measure"}), 2, "either");
  check_refusal(run({reader_program, "measure", "--drive", "floppy"}), 2, "cd-1x, cd-4x");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace twoseek::test
