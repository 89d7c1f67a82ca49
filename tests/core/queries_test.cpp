// Counts, documents and hits equal brute force, on trees and blocks of every shape.
#include <boost/test/unit_test.hpp>

#include "tests/support/brute_force.hpp"
#include "tests/support/images.hpp"

namespace twoseek::test {
namespace {

using Counts = std::map<std::string, std::uint64_t>;

Counts counts_by(const Archive& archive, const std::string& phrase, const Filter& filter = {}) {
  Counts counts;
  for (const DocumentCount& found : archive.documents(phrase, filter)) counts[found.path] = found.count;
  return counts;
}

void check_hits(const Archive& archive, const std::string& phrase, const Filter& filter,
                const std::vector<Found>& expected) {
  BOOST_TEST(found_by(archive, phrase, filter) == expected, boost::test_tools::per_element());
  Counts counts;
  for (const Found& found : expected) ++counts[found.path];
  BOOST_CHECK(counts_by(archive, phrase, filter) == counts);
}

void check_phrase(const Archive& archive, const BruteForce& model, const std::string& phrase) {
  BOOST_TEST_CONTEXT("phrase '" << phrase << "'") {
    std::vector<Found> expected = model.find(phrase);
    BOOST_REQUIRE_EQUAL(archive.count(phrase), expected.size());
    check_hits(archive, phrase, {}, expected);
    check_hits(archive, phrase, {.limit = 7},
               {expected.begin(), expected.begin() + std::min<std::size_t>(expected.size(), 7)});
    std::erase_if(expected, [](const Found& found) { return !found.path.starts_with("d1/"); });
    check_hits(archive, phrase, {.path_glob = "d1"}, expected);
  }
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_phrases_equal_brute_force) {
  struct Sizes {
    std::uint64_t page, block, resident;
    unsigned least_height;
  };
  unsigned seed = 0;
  for (const IndexKind index : {IndexKind::words, IndexKind::chars}) {
    for (const Sizes sizes :
         {Sizes{128, 16, 32, 4}, {256, 100, 256, 3}, {1024, 700, 4096, 2}, {100 << 10, 5000, 4 << 20, 1}}) {
      std::mt19937 random(++seed);
      const BruteForce model(random_files(random, 12, 400), index);
      mastering::MasterOptions options = tiny_sizes(index);
      options.page_size = sizes.page;
      options.block_size = sizes.block;
      options.resident = sizes.resident;
      const Archive archive =
          master_archive(model.files(), options,
                         {.costs = ReadCosts{.seek_seconds = seed % 2 * 0.01, .parallel = seed % 3 == 0}});
      BOOST_TEST_CONTEXT("seed " << seed) {
        BOOST_TEST(archive.info().height >= sizes.least_height);
        for (int i = 0; i < 150; ++i)
          check_phrase(archive, model, model.random_phrase(random, i % 3 == 0 ? 250 : 6));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hit_shows_its_whole_line) {
  std::mt19937 random(20);
  const Files files = random_files(random, 6, 2000);
  mastering::MasterOptions options = tiny_sizes();
  options.block_size = 2048;
  const std::vector<Hit> hits = all_of(master_archive(files, options).hits("fox"));
  BOOST_TEST(hits.size() > 100);
  for (const Hit& hit : hits) {
    const std::string& text = files.at(hit.path);
    const std::size_t start = text.find_last_of("\r\n", hit.offset) + 1;
    BOOST_TEST(hit.text_offset == start);
    BOOST_TEST(hit.text == text.substr(start, text.find_first_of("\r\n", hit.offset) - start));
  }
}

BOOST_AUTO_TEST_CASE(a_very_long_line_is_shown_around_the_hit) {
  const std::string text = repeat("жж ", 3000) + "needle " + repeat("жж ", 3000);
  const Hit hit = all_of(master_archive({{"a.txt", text}}).hits("needle")).at(0);
  BOOST_TEST(hit.text == repeat("жж ", 40) + "needle " + repeat("жж ", 39) + "жж");
  BOOST_TEST(hit.text_offset == hit.offset - 200);
}

BOOST_AUTO_TEST_CASE(hits_can_be_kept_to_part_of_one_document) {
  std::mt19937 random(21);
  const BruteForce model(random_files(random, 5, 3000), IndexKind::words);
  const Archive archive =
      master_archive(model.files(), tiny_sizes(), {.costs = ReadCosts{.seek_seconds = 0}});
  for (int i = 0; i < 100; ++i) {
    const auto& [path, text] = *std::next(model.files().begin(), i % 5);
    const ByteRange within{random() % (text.size() + 10), random() % (i % 2 == 0 ? 50 : 5000)};
    const std::string phrase = model.random_phrase(random, 2);
    std::vector<Found> expected = model.find(phrase);
    std::erase_if(expected, [&, &path = path](const Found& found) {
      return found.path != path || found.offset < within.offset || found.offset >= within.end();
    });
    check_hits(archive, phrase, {.document = archive.find(path)->id, .within = within}, expected);
  }
}

BOOST_AUTO_TEST_CASE(ten_megabytes_of_one_word) {
  constexpr std::size_t words = 2'500'000;
  mastering::MasterOptions options = tiny_sizes();
  options.block_size = 4096;
  options.resources.memory = 16 << 20;
  const Archive archive = master_archive({{"a.txt", repeat("ha, ", words)}}, options);
  BOOST_TEST(archive.info().index_bytes < 100'000);
  for (const std::size_t size : {1, 2, 42, 43, 44, 100})
    BOOST_TEST(archive.count(repeat("ha ", size)) == words - size + 1);
  BOOST_TEST(archive.count(repeat("ha ", 100) + "ho") == 0);
  BOOST_TEST(archive.count("h*") == words);
}

BOOST_AUTO_TEST_CASE(one_word_longer_than_many_blocks) {
  const std::string word = repeat("acgt", 2000);
  const Archive archive = master_archive({{"a.txt", "x " + word + " y"}}, tiny_sizes());
  check_hits(archive, word + " y", {}, {{"a.txt", 2, word.size() + 2, 1}});
  BOOST_TEST(archive.count("acgt*") == 1);
  BOOST_TEST(archive.count(word.substr(4)) == 0);
}

BOOST_AUTO_TEST_CASE(an_archive_without_words_finds_nothing) {
  for (const Files& files :
       {Files{{"empty", ""}}, Files{{"dots", "... ---"}}, Files{{"binary", std::string(99, '\0')}}}) {
    const Archive archive = master_archive(files);
    BOOST_TEST(archive.info().documents == 1);
    BOOST_TEST(archive.count("a") == 0);
    check_hits(archive, "a", {}, {});
  }
}

BOOST_AUTO_TEST_CASE(bad_phrases_are_refused_at_once) {
  const Archive archive = master_archive({{"a.txt", "one"}});
  const auto is_usage = [](const Error& error) { return error.kind() == Error::Kind::usage; };
  for (const std::string& phrase :
       {std::string(), std::string("*"), std::string(" ++ "), std::string(65537, 'a')}) {
    BOOST_CHECK_EXCEPTION(archive.count(phrase), Error, is_usage);
    BOOST_CHECK_EXCEPTION(archive.hits(phrase), Error, is_usage);
  }
}

}  // namespace twoseek::test
