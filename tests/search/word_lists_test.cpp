// The word lists: that they are true, what they save in reads, and that a search survives their loss.
#include <boost/test/unit_test.hpp>
#include <map>
#include <random>
#include <string>

#include "reader/core/disc_set.hpp"
#include "reader/core/word_lookup.hpp"
#include "tests/search/corpora.hpp"
#include "tests/support/programs.hpp"
#include "twoseek/search.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::test {
namespace {

const core::Disc& only_disc(const Archive& archive) { return core::DiscSet::of(archive)->disc(0); }

// Words with several forms each, some far more common than others.
const Files& inflected_files() {
  static const Files files = [] {
    std::mt19937 random(8);
    Files made;
    for (int number = 0; number < 60; ++number) {
      std::string& text = made[std::to_string(number) + ".txt"];
      for (int word = 0; word < 500; ++word) {
        const unsigned root = word % 2 == 0 ? random() % 8 : random() % 1000;
        text +=
            {"bcdfghkmpr"[root % 10], 'a', "bdgklmnprv"[root / 10 % 10], 'o', "bdgkmnprtv"[root / 100], 'k'};
        text += Words{" ", "s ", "ed ", "ing\n"}[random() % 4];
      }
    }
    return made;
  }();
  return files;
}

const std::string& inflected_image() {
  static const std::string image =
      master_image(inflected_files(), {.page_size = 512, .languages = "english"});
  return image;
}

std::map<std::string, std::uint64_t> words_of(const Files& files) {
  std::map<std::string, std::uint64_t> counts;
  for (const auto& [path, text] : files) {
    for (const Token& token : tokenize(text, IndexKind::words)) ++counts[token.folded];
  }
  return counts;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_word_with_all_its_forms_takes_one_read_and_each_result_one_more) {
  const Archive archive(memory_device(inflected_image()), free_seeks);
  BOOST_REQUIRE(only_disc(archive).words()->table().families.size() > 5);
  BOOST_REQUIRE(only_disc(archive).words()->table().words.parts.size() > 20);
  int turn = 0;
  for (const auto& counted : words_of(inflected_files())) {
    if (++turn % 29 != 0) continue;
    const std::string& word = counted.first;
    BOOST_TEST_INFO_SCOPE(word);
    BOOST_TEST(cold_traffic(archive, [&] { BOOST_TEST(archive.count(word) == counted.second); }).reads <= 1);
    std::uint64_t holders = 0;
    for (const auto& [path, text] : inflected_files()) holders += contains(text, word.substr(0, 6)) ? 1 : 0;
    for (const bool loose : {false, true}) {
      std::optional<SearchStream> stream;
      BOOST_TEST(
          cold_traffic(archive, [&] { stream = stream_search(archive, word, {.loose = loose}); }).reads == 1);
      BOOST_TEST((!loose || stream.value().found.total == holders));
      BOOST_TEST(
          cold_traffic(archive, [&] { BOOST_TEST(stream.value().results.next().has_value()); }).reads == 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_prefix_is_completed_in_one_read) {
  const Archive archive(memory_device(inflected_image()), free_seeks);
  const std::map<std::string, std::uint64_t> words = words_of(inflected_files());
  for (const std::string prefix : {"b", "ca", "dab", "fado", "kabobk", "rav", "z"}) {
    std::vector<std::uint64_t> expected;
    for (const auto& [word, count] : words) {
      if (word.starts_with(prefix)) expected.push_back(count);
    }
    std::ranges::sort(expected, std::greater());
    expected.resize(std::min<std::size_t>(expected.size(), 10));
    std::vector<std::uint64_t> counts;
    const Traffic traffic = cold_traffic(archive, [&] {
      for (const Continuation& next : continuations(archive, prefix + "*")) {
        BOOST_TEST(next.count == words.at(next.text));
        counts.push_back(next.count);
      }
    });
    BOOST_TEST(counts == expected);
    BOOST_TEST(traffic.reads <= 1);
  }
}

BOOST_AUTO_TEST_CASE(a_parallel_device_is_asked_in_two_rounds) {
  class RoundCounter final : public Device {
   public:
    std::string name() const override { return "rounds"; }
    std::uint64_t size() override { return inflected_image().size(); }
    int rounds = 0;

   private:
    std::string fetch(ByteRange range) override { return fetch_batch({&range, 1}).front(); }
    std::vector<std::string> fetch_batch(std::span<const ByteRange> ranges) override {
      ++rounds;
      std::vector<std::string> parts;
      for (const ByteRange range : ranges)
        parts.push_back(inflected_image().substr(range.offset, range.size));
      return parts;
    }
  };
  const auto device = std::make_shared<RoundCounter>();
  const Archive archive(device, {.costs = ReadCosts{.seek_seconds = 0, .parallel = true}});
  device->rounds = 0;
  BOOST_TEST(all_of(stream_search(archive, "the babobks of a fadobk", {.loose = true}).results).size() == 10);
  BOOST_TEST(device->rounds == 2);
}

BOOST_AUTO_TEST_CASE(the_lists_are_true_and_the_same_in_any_memory) {
  for (const Corpus& corpus : corpora()) BOOST_TEST(verify(corpus.open(), {.deep = true}).mismatches.empty());
  Files files{{"long", std::string(70, 'x') + " " + std::string(64, 'x') + " " + std::string(63, 'x')}};
  for (int number = 0; number < 30'000; ++number)
    files[std::to_string(number % 7)] += "é" + std::to_string(number) + " the 1,000\n";
  const std::string image = master_image(files, {.resources = {.memory = 1 << 20}});
  BOOST_TEST((image == master_image(files, {.resources = {.threads = 3}})));
  const Archive archive(memory_device(image));
  BOOST_TEST(verify(archive, {.deep = true}).mismatches.empty());
  for (const std::size_t size : {63, 64, 70}) BOOST_TEST(archive.count(std::string(size, 'x')) == 1);
  BOOST_TEST(continuations(archive, "xx*").size() == 3);
}

BOOST_AUTO_TEST_CASE(a_damaged_list_falls_back_to_the_tree) {
  const Archive sound(memory_device(inflected_image()));
  std::string image = inflected_image();
  for (const layout::Extent extent : only_disc(sound).words()->table().extents())
    image[only_disc(sound).place(core::word_unit(extent)).value().offset] ^= 1;
  int warnings = 0;
  const Archive damaged(memory_device(image), {.on_damage = [&](const Damage& damage) {
                          BOOST_TEST(!damage.incomplete);
                          ++warnings;
                        }});
  for (const char* word : {"babobk", "ravorked", "babobkz"}) {
    BOOST_TEST(damaged.count(word) == sound.count(word));
    for (const bool loose : {false, true})
      BOOST_TEST(search(damaged, word, {.loose = loose}).total ==
                 search(sound, word, {.loose = loose}).total);
  }
  BOOST_TEST(continuations(damaged, "ba*").at(0).count == continuations(sound, "ba*").at(0).count);
  BOOST_TEST(warnings > 0);
  const Verdict verdict = verify(damaged);
  BOOST_TEST(!verdict.faults.empty());
  BOOST_TEST(verdict.casualties.empty());
}

BOOST_AUTO_TEST_CASE(without_lists_a_wildcard_tells_of_text_that_it_could_not_read) {
  std::string image = master_image({{"a", "the firewall"}}, {.word_lists = false});
  const Archive sound(memory_device(image));
  image[only_disc(sound).anchor().documents.offset] ^= 1;
  bool incomplete = false;
  const Archive damaged(memory_device(image),
                        {.on_damage = [&](const Damage& damage) { incomplete = damage.incomplete; }});
  BOOST_TEST(search(sound, "*wall", {.loose = true}).total == 1);
  BOOST_TEST(search(damaged, "*wall", {.loose = true}).total == 0);
  BOOST_TEST(incomplete);
}

BOOST_AUTO_TEST_CASE(a_long_search_says_how_long_it_should_take_and_can_be_stopped) {
  Files files;
  for (unsigned number = 0; number < 8; ++number) {
    std::string& text = files[std::to_string(number)] = "left " + std::string(9, '.');
    for (const char byte : noise(60'000, number)) text += static_cast<char>('0' + (byte & 63));
    text += " x x x x x right";
  }
  const Archive archive =
      master_archive(files, {}, {.costs = ReadCosts{.seek_seconds = 0.2, .bytes_per_second = 1e5}});
  std::vector<SearchProgress> steps;
  std::uint64_t reads_before = 0;
  bool go_on = true;
  const SearchOptions options{.on_progress = [&](const SearchProgress& step) {
    if (steps.empty()) reads_before = archive.traffic().bytes;
    steps.push_back(step);
    return go_on;
  }};
  BOOST_TEST(search(archive, "left", options).total == 8);
  BOOST_TEST(steps.empty());
  archive.clear_cache();
  BOOST_TEST(!search(archive, "left NEAR/1 right", options).stopped);
  BOOST_TEST(steps.at(0).done == 0);
  BOOST_TEST(steps.back().done == steps.back().bytes);
  BOOST_TEST(steps.at(0).seconds == static_cast<double>(archive.traffic().bytes - reads_before) / 1e5,
             boost::test_tools::tolerance(0.2));
  go_on = false;
  const Traffic stopped =
      cold_traffic(archive, [&] { BOOST_TEST(search(archive, "left NEAR/1 right", options).stopped); });
  BOOST_TEST(stopped.bytes < steps.at(0).bytes);
}

}  // namespace twoseek::test
