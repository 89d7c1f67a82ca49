// The promises about reads.
#include <boost/test/unit_test.hpp>

#include "reader/core/disc_set.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/images.hpp"

namespace twoseek::test {
namespace {

struct Corpus {
  BruteForce model;
  std::string image;
};

const Corpus& corpus() {
  static const Corpus made = [] {
    std::mt19937 random(30);
    BruteForce model(random_files(random, 60, 2000), IndexKind::words);
    mastering::MasterOptions options;
    options.page_size = 2048;
    options.block_size = 1024;
    std::string image = master_image(model.files(), options);
    return Corpus{std::move(model), std::move(image)};
  }();
  return made;
}

// Records the requests that really reach the image.
class Watcher final : public Device {
 public:
  std::string name() const override { return inner_->name(); }
  std::uint64_t size() override { return inner_->size(); }

  std::vector<ByteRange> reads;

 private:
  std::string fetch(ByteRange range) override {
    reads.push_back(range);
    return inner_->read(range);
  }

  std::shared_ptr<Device> inner_ = memory_device(corpus().image);
};

// With seeks free, nothing is joined across a gap, which gives the most reads.
const OpenOptions no_joining{.costs = ReadCosts{.seek_seconds = 0}};

}  // namespace

BOOST_AUTO_TEST_CASE(opening_takes_two_reads) {
  const auto device = std::make_shared<Watcher>();
  const Archive archive(device);
  BOOST_TEST(archive.info().height == 2);
  BOOST_TEST(device->reads.size() == 2);
  BOOST_TEST(archive.traffic().reads == 2);
  BOOST_TEST(archive.traffic().bytes == 2048 + archive.info().resident_bytes);
}

BOOST_AUTO_TEST_CASE(a_count_takes_two_reads_and_ten_hits_twelve) {
  for (const OpenOptions& options : {no_joining, OpenOptions{.costs = ReadCosts{.seek_seconds = 0.0005}},
                                     OpenOptions{.costs = ReadCosts{.parallel = true}}}) {
    const Archive archive(memory_device(corpus().image), options);
    std::mt19937 random(31);
    for (int i = 0; i < 600; ++i) {
      const std::string phrase = corpus().model.random_phrase(random, i % 4 == 0 ? 40 : 3);
      if (phrase.size() > 128) continue;
      BOOST_TEST_INFO_SCOPE(phrase);
      const Traffic count = cold_traffic(archive, [&] { archive.count(phrase); });
      BOOST_TEST(count.reads <= 2);
      BOOST_TEST(count.bytes <= 2048 + 1024);
      BOOST_TEST(cold_traffic(archive, [&] { found_by(archive, phrase, {.limit = 10}); }).reads <= 12);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_phrase_of_128_bytes_across_blocks_reads_one_block) {
  const std::string phrase = std::string(63, 'a') + " " + std::string(64, 'b');
  const Archive archive = master_archive({{"a.txt", phrase + " " + phrase + "b " + phrase}}, [] {
    mastering::MasterOptions options;
    options.block_size = 16;
    return options;
  }());
  BOOST_TEST(cold_traffic(archive, [&] { BOOST_TEST(archive.count(phrase) == 2); }).reads == 1);
}

BOOST_AUTO_TEST_CASE(listing_documents_reads_one_block) {
  const auto device = std::make_shared<Watcher>();
  const Archive archive(device, no_joining);
  const core::Disc& disc = core::DiscSet::of(archive)->disc(0);
  for (const char* phrase : {"the", "red fox", "w1*", "otter red"}) {
    archive.clear_cache();
    device->reads.clear();
    BOOST_TEST(!all_of(archive.documents(phrase)).empty());
    std::erase_if(device->reads,
                  [&](ByteRange range) { return range.offset < disc.anchor().documents.offset; });
    BOOST_REQUIRE_EQUAL(device->reads.size(), 1);
    BOOST_TEST(device->reads[0].size < 1024);
  }
}

BOOST_AUTO_TEST_CASE(the_first_hits_of_a_common_word_fetch_no_leaves) {
  const auto device = std::make_shared<Watcher>();
  const Archive archive(device, no_joining);
  device->reads.clear();
  BOOST_TEST(found_by(archive, "the", {.limit = 100}).size() == 100);
  BOOST_TEST(device->reads.size() == 2);
  for (const ByteRange range : device->reads)
    BOOST_TEST(range.offset >= core::DiscSet::of(archive)->disc(0).anchor().documents.offset);
}

BOOST_AUTO_TEST_CASE(gaps_are_read_through_when_a_seek_costs_more) {
  const auto reads = [](double seek_seconds) {
    const Archive archive(memory_device(corpus().image), {.costs = ReadCosts{.seek_seconds = seek_seconds}});
    return cold_traffic(archive, [&] { found_by(archive, "quay", {.limit = 50}); }).reads;
  };
  BOOST_TEST(reads(0) > 20);
  BOOST_TEST(reads(1) == 3);
}

BOOST_AUTO_TEST_CASE(hits_are_read_only_as_they_are_asked_for) {
  const Archive archive(memory_device(corpus().image));
  const Traffic first = cold_traffic(archive, [&] { BOOST_TEST(archive.hits("zebra").next().has_value()); });
  BOOST_TEST(first.bytes < archive.info().text_bytes / 20);
}

BOOST_AUTO_TEST_CASE(the_cache_saves_reads_and_is_bounded) {
  const auto second_pass = [](std::uint64_t cache_bytes) {
    const Archive archive(memory_device(corpus().image), {.cache_bytes = cache_bytes});
    found_by(archive, "fox");
    const std::uint64_t before = archive.traffic().bytes;
    found_by(archive, "fox");
    return archive.traffic().bytes - before;
  };
  BOOST_TEST(second_pass(32 << 20) == 0);
  BOOST_TEST(second_pass(64 << 10) > 100'000);
}

}  // namespace twoseek::test
