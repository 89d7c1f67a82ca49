// Named kinds of damage, each with what the reader and verify() must make of it.
#include <boost/test/unit_test.hpp>

#include "iso/locator.hpp"
#include "tests/damage/specimen.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/refusal.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::test {
namespace {

using Cause = Fault::Cause;

struct Opened {
  explicit Opened(const std::function<void(FailingDevice&)>& harm)
      : device(std::make_shared<FailingDevice>(specimen().image)), archive(open(harm)) {}

  Archive open(const std::function<void(FailingDevice&)>& harm) {
    harm(*device);
    return Archive(device, {.on_damage = [this](const Damage& damage) {
                     (damage.incomplete ? losses : warnings) += damage.message + '\n';
                   }});
  }

  std::string warnings;
  std::string losses;
  std::shared_ptr<FailingDevice> device;
  Archive archive;
};

std::uint64_t place_of(std::string_view path) {
  const iso::Read read = [](std::uint64_t offset, std::uint64_t size) {
    return specimen().image.substr(offset, size);
  };
  for (const iso::File& file : iso::list_files(read)) {
    if (file.path == path) return file.extent.offset;
  }
  throw std::logic_error("no such file");
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_anchor_is_found_beside_a_bad_sector) {
  const Specimen& disc = specimen();
  const Opened opened([&](FailingDevice& device) {
    const layout::Extent volume = disc.volume();
    device.bytes.replace(volume.offset, volume.size, volume.size, '\0');
    device.unreadable = {{disc.anchor.index.offset - sector, sector}, {disc.anchor.spare.offset, sector}};
  });
  BOOST_TEST(opened.archive.count("fox*") == disc.model.find("fox*").size());
  BOOST_TEST(contains(opened.warnings, "a second copy was used"), opened.warnings);
}

BOOST_AUTO_TEST_CASE(a_sound_image_is_read_once_in_order_whatever_its_padding) {
  const Specimen& disc = specimen();
  BOOST_TEST(disc.head.facts.height >= 3);
  std::uint64_t in_files = disc.volume().size;
  const iso::Read read = [&](std::uint64_t offset, std::uint64_t size) {
    return disc.image.substr(offset, size);
  };
  for (const iso::File& file : iso::list_files(read)) in_files += file.extent.size;
  for (const std::uint64_t size :
       {disc.anchor.spare.end(), disc.image.size(), disc.image.size() + 99 * sector}) {
    const Opened opened([&](FailingDevice& device) {
      device.bytes.resize(disc.anchor.spare.end());
      device.bytes.resize(size, 'x');
      device.unreadable = {{disc.image.size() - sector, 100 * sector}};
    });
    const Verdict verdict = verify(opened.archive);
    BOOST_TEST(verdict.is_sound());
    BOOST_TEST(verdict.bytes == in_files);
    BOOST_TEST(opened.warnings + opened.losses == "");
    BOOST_CHECK(
        (opened.device->requests.back() == ByteRange{16 * sector, disc.anchor.spare.end() - 16 * sector}));
    BOOST_TEST(opened.archive.traffic().bytes < disc.anchor.spare.end() + disc.anchor.index.size);
  }
}

BOOST_AUTO_TEST_CASE(damage_that_loses_nothing) {
  const Specimen& disc = specimen();
  const std::uint64_t index = disc.anchor.index.offset;
  struct Fixture {
    std::uint64_t flipped;
    const char* warning;
    const char* file;
    const char* part;
  };
  const Fixture fixtures[] = {
      {layout::anchor_offset + 20, "volume descriptor is unreadable", "",
       "ISO 9660 descriptors and directories"},
      {index - 1, "", "", "ISO 9660 descriptors and directories"},
      {index, "", "INDEX.DAT", "anchor"},
      {index + 500, "head is unreadable", "INDEX.DAT", "head"},
      {index + layout::anchor_size + disc.anchor.head_size, "catalogue is unreadable", "INDEX.DAT",
       "catalogue"},
      {disc.pages().offset, "being scanned instead", "INDEX.DAT", "index pages"},
      {place_of("README.TXT") + 9, "", "README.TXT", "contents"},
      {place_of("FILES/long.txt") + 3000, "", "FILES/long.txt", "contents"},
      {disc.anchor.spare.offset + 500, "", "SPARE.DAT", "head"},
  };
  for (const Fixture& fixture : fixtures) {
    BOOST_TEST_INFO_SCOPE(fixture.part << " of " << fixture.file);
    const Opened opened([&](FailingDevice& device) { device.bytes[fixture.flipped] ^= 1; });
    for (const char letter : std::string_view("abcdefghijklmnopqrstuvwxyz")) {
      const std::string prefix{letter, '*'};
      BOOST_CHECK(found_by(opened.archive, prefix) == disc.model.find(prefix));
    }
    BOOST_TEST(all_of(opened.archive.list()).size() == disc.originals.size());
    BOOST_TEST(opened.losses == "");
    BOOST_TEST(contains(opened.warnings, fixture.warning), opened.warnings);
    BOOST_TEST(opened.warnings.empty() == (*fixture.warning == '\0'));

    const Verdict verdict = verify(opened.archive);
    BOOST_REQUIRE_EQUAL(verdict.faults.size(), 1);
    const Fault& fault = verdict.faults[0];
    BOOST_CHECK(fault.cause == Cause::altered);
    BOOST_TEST(fault.file == fixture.file);
    BOOST_TEST(fault.part == fixture.part);
    BOOST_CHECK(fault.first_sector <= fixture.flipped / sector &&
                fixture.flipped / sector <= fault.last_sector);
    BOOST_TEST(verdict.casualties.empty());
  }
}

BOOST_AUTO_TEST_CASE(a_disc_whose_whole_start_is_unreadable_opens_from_its_end) {
  const Specimen& disc = specimen();
  const Opened opened(
      [&](FailingDevice& device) { device.unreadable = {{0, disc.anchor.documents.offset}}; });
  BOOST_TEST(opened.archive.count("fox") == disc.model.find("fox").size());
  for (const Document& document : opened.archive.list()) {
    BOOST_CHECK(opened.archive.read(document) == disc.originals.at(document.path));
  }
  BOOST_TEST(opened.losses == "");
}

BOOST_AUTO_TEST_CASE(a_bad_block_loses_only_its_own_text) {
  const Specimen& disc = specimen();
  const Opened opened([&](FailingDevice& device) { device.bytes[disc.block(0).offset] ^= 1; });
  BOOST_TEST(opened.archive.count("the") == disc.model.find("the").size());

  const std::vector<Found> found = found_by(opened.archive, "the");
  const std::vector<Found> all = disc.model.find("the");
  BOOST_REQUIRE(found.size() < all.size());
  BOOST_CHECK(std::equal(found.rbegin(), found.rend(), all.rbegin()));
  BOOST_TEST(contains(opened.losses, all[0].path));
  BOOST_TEST(contains(opened.warnings, "checked elsewhere"));

  const Verdict verdict = verify(opened.archive);
  BOOST_REQUIRE_EQUAL(verdict.faults.size(), 1);
  BOOST_TEST(verdict.faults[0].part == "searched text");
  BOOST_REQUIRE_EQUAL(verdict.casualties.size(), disc.head.blocks.first_piece(1));
  BOOST_CHECK(verdict.casualties[0].original && verdict.casualties[0].text);
  check_refusal([&] { found_by(Archive(opened.device), "the"); }, Error::Kind::damaged, "may be missing");
}

BOOST_AUTO_TEST_CASE(an_unreadable_sector_is_named_exactly) {
  const std::uint64_t bad = specimen().anchor.documents.end() / sector - 1;
  const Opened opened([&](FailingDevice& device) { device.unreadable = {{bad * sector, sector}}; });
  const Verdict verdict = verify(opened.archive);
  BOOST_REQUIRE_EQUAL(verdict.faults.size(), 3);
  BOOST_CHECK(verdict.faults[0].cause == Cause::unchecked && verdict.faults[2].cause == Cause::unchecked);
  BOOST_CHECK(verdict.faults[1].cause == Cause::unreadable);
  BOOST_CHECK(verdict.faults[1].first_sector == bad && verdict.faults[1].last_sector == bad);
  const auto failed = [&](ByteRange range) { return opened.device->is_unreadable(range); };
  BOOST_TEST(std::ranges::count_if(opened.device->requests, failed) == 2);
  BOOST_REQUIRE_EQUAL(verdict.casualties.size(), 2);
  BOOST_TEST(verdict.casualties[0].path + " " + verdict.casualties[1].path == "page.html noise.bin");
  BOOST_CHECK(verdict.casualties[0].original && !verdict.casualties[0].text);
}

BOOST_AUTO_TEST_CASE(a_bad_block_is_tried_three_times_until_the_cache_is_cleared) {
  const Opened opened([](FailingDevice& device) { device.unreadable = {{specimen().block(3).offset, 1}}; });
  for (int i = 0; i < 5; ++i) found_by(opened.archive, "the");
  const auto failed = [&](ByteRange range) { return opened.device->is_unreadable(range); };
  BOOST_TEST(std::ranges::count_if(opened.device->requests, failed) == 3);
  opened.device->unreadable.clear();
  opened.archive.clear_cache();
  BOOST_CHECK(found_by(opened.archive, "the") == specimen().model.find("the"));
}

BOOST_AUTO_TEST_CASE(what_a_lost_manifest_or_upper_page_describes_is_unchecked) {
  const auto unchecked = [](std::uint64_t flipped) {
    const Opened opened([&](FailingDevice& device) { device.bytes[flipped] ^= 1; });
    std::string parts;
    for (const Fault& fault : verify(opened.archive).faults) {
      if (fault.cause == Cause::unchecked) parts += fault.part + ";";
    }
    return parts;
  };
  BOOST_TEST(unchecked(specimen().anchor.spare.end() - 1) ==
             "ISO 9660 descriptors and directories;the other files;");
  BOOST_TEST(unchecked(specimen().pages().end() - 1).starts_with("index pages;"));
}

BOOST_AUTO_TEST_CASE(images_that_cannot_be_opened) {
  const Specimen& disc = specimen();
  const auto refused = [](const std::function<void(FailingDevice&)>& harm, Error::Kind kind,
                          const char* words) {
    check_refusal([&] { const Opened opened(harm); }, kind, words);
  };
  refused(
      [&](FailingDevice& device) { device.unreadable = {disc.front(disc.anchor.index), disc.anchor.spare}; },
      Error::Kind::damaged, "both copies of its head");
  refused([&](FailingDevice& device) { device.bytes.resize(disc.anchor.index.offset + 100); },
          Error::Kind::damaged, "is truncated: INDEX.DAT has 100 of its");
  refused([](FailingDevice& device) { device.bytes.assign(device.bytes.size(), '\0'); },
          Error::Kind::not_an_image, "not a twoseek image");
  refused([](FailingDevice& device) { device.unreadable = {{0, device.bytes.size()}}; }, Error::Kind::damaged,
          "is damaged");
}

BOOST_AUTO_TEST_CASE(saving_every_document_streams) {
  const Specimen& disc = specimen();
  const Archive archive(memory_device(disc.image));
  const std::vector<Document> documents = all_of(archive.list());
  const Traffic traffic = cold_traffic(archive, [&] {
    for (const Document& document : documents) surviving_parts(archive, document);
  });
  BOOST_TEST(disc.head.blocks.size() > 15);
  BOOST_TEST(traffic.reads <= 6);
  BOOST_TEST(traffic.bytes <= disc.anchor.documents.size + disc.head.directory.tables_size());
}

}  // namespace twoseek::test
