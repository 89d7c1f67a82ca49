// What README.TXT says, and which files go with it.
#include "mastering/companions/companions.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "mastering/companions/readme.hpp"
#include "tests/support/files.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {
namespace {

using mastering::Presence;

const Info sample{
    .label = "Parish records", .created = 1'000'000'000, .documents = 12, .searchable_documents = 9};

}  // namespace

BOOST_AUTO_TEST_SUITE(companions)

BOOST_AUTO_TEST_CASE(the_readme_stands_alone) {
  const auto files = mastering::companion_files(sample, {.reader = false});
  BOOST_TEST_REQUIRE(files.size() == 1U);
  BOOST_TEST(files[0].name == "README.TXT");
  std::string text = files[0].bytes;
  for (const char* part :
       {"Parish records\r\n", "2001-09-09", "12, of which 9", "tar --zstd -xf", "chose to leave"}) {
    BOOST_TEST(contains(text, part), part);
  }
  for (const char* part : {"open START.HTM", "./TWOSEEK", "This is disc", "The folder FILES"}) {
    BOOST_TEST(!contains(text, part), part);
  }
  BOOST_TEST(std::ranges::count(text, '\r') == std::ranges::count(text, '\n'));
  std::erase(text, '\r');
  BOOST_TEST(contains(text, read_file(TWOSEEK_SOURCE_DIR "/LICENSE")));
}

BOOST_AUTO_TEST_CASE(the_readme_follows_what_is_on_the_disc) {
  Info info = sample;
  info.set_size = 3;
  info.discs = {2};
  const std::string text =
      mastering::readme(info, {Presence::not_built, Presence::present, true, "Some terms"});
  for (const char* part :
       {"disc 2 of 3", "without Emscripten", "./TWOSEEK grep", "The folder FILES", "Some terms"}) {
    BOOST_TEST(contains(text, part), part);
  }
  BOOST_TEST(!contains(text, "open START.HTM"));
  BOOST_TEST(!contains(mastering::readme(info, {Presence::present, Presence::present}), "Left off"));
}

BOOST_AUTO_TEST_CASE(a_label_stays_one_line_of_text) {
  BOOST_TEST(mastering::readme({.label = "é\n\x1b[2J\u009bz"}, {}).starts_with("\uFEFFé  [2J z\r\n"));
}

BOOST_AUTO_TEST_CASE(each_part_is_there_or_reported_missing) {
  BOOST_TEST(mastering::companion_files(sample, {}).size() + mastering::missing_companions().size() == 3U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
