// The locator on sound, damaged and malformed volumes.
#include <random>

#include "iso/directory.hpp"
#include "tests/iso/images.hpp"

namespace twoseek::test {
namespace {

struct Sample : IsoFixture {
  Sample() {
    add("A.DAT", std::string(4096, 'a'));
    add("B.DAT", "bee");
    add("TWOSEEK", "program");
    add("SUB/INNER.TXT", "inner");
    image = finish();
  }

  std::string contents(std::string_view name) const {
    const iso::Extent extent = iso::find_root_file(read, name).value();
    return image.substr(extent.offset, extent.size);
  }

  iso::Extent root(iso::Tree tree) const { return iso::find_descriptor(read, tree).value().root; }
  std::size_t primary_record(std::string_view name) const {
    return image.find(name, root(iso::Tree::primary).offset) - 33;
  }
  void blank(std::uint64_t offset) { image.replace(offset, iso::sector_size, iso::sector_size, '\0'); }
  void drop_joliet() { blank(17 * iso::sector_size); }

  std::string image;
  iso::Read read = reader_of(image);
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(locator, Sample)

BOOST_AUTO_TEST_CASE(finds_root_files_in_any_case) {
  BOOST_TEST(iso::is_volume(read));
  BOOST_TEST(contents("b.dat") == "bee");
  BOOST_TEST(contents("TWOSEEK") == "program");
  for (const char* name : {"SUB", "INNER.TXT", "B", ""}) BOOST_TEST(!iso::find_root_file(read, name));
}

BOOST_AUTO_TEST_CASE(other_bytes_are_no_volume) {
  for (const std::size_t size : {0, 100, 33'000, 100'000}) {
    image.assign(size, 'x');
    BOOST_TEST(!iso::is_volume(read));
    BOOST_CHECK_THROW(iso::find_root_file(read, "A.DAT"), iso::Malformed);
  }
}

BOOST_AUTO_TEST_CASE(survives_the_loss_of_any_one_sector_of_its_tables) {
  const std::string sound = image;
  const Files files = located_files(sound);
  const iso::Extent wanted = iso::find_root_file(read, "A.DAT").value();
  for (std::uint64_t lost = 0; lost < wanted.offset; lost += iso::sector_size) {
    image = sound;
    const iso::Read scratched = [&](std::uint64_t offset, std::uint64_t size) {
      if (offset <= lost && lost < offset + size) throw std::runtime_error("scratch");
      return read(offset, size);
    };
    BOOST_CHECK(iso::find_root_file(scratched, "A.DAT") == wanted);
    blank(lost);
    BOOST_TEST(iso::is_volume(read));
    BOOST_CHECK(iso::find_root_file(read, "A.DAT") == wanted);
    BOOST_CHECK(located_files(image) == files);
  }
}

BOOST_AUTO_TEST_CASE(passes_on_a_read_error_that_hides_both_trees) {
  const iso::Read failing = [](std::uint64_t, std::uint64_t) -> std::string {
    throw std::range_error("gone");
  };
  BOOST_CHECK_THROW(iso::is_volume(failing), std::range_error);
  BOOST_CHECK_THROW(iso::list_files(failing), std::range_error);
}

BOOST_AUTO_TEST_CASE(joins_extents_only_if_adjacent) {
  drop_joliet();
  const std::size_t first = primary_record("A.DAT");
  const std::size_t second = primary_record("B.DAT");
  image[first + 25] = '\x80';
  image[second + 33] = 'A';
  BOOST_TEST(contents("A.DAT") == std::string(4096, 'a') + "bee");
  ++image[second + 2];
  ++image[second + 9];
  BOOST_CHECK_THROW(contents("A.DAT"), iso::Malformed);
}

BOOST_AUTO_TEST_CASE(refuses_a_folder_that_holds_itself) {
  drop_joliet();
  image.replace(primary_record("SUB") + 2, 8, image.substr(root(iso::Tree::primary).offset + 2, 8));
  BOOST_CHECK_THROW(iso::list_files(read), iso::Malformed);
}

BOOST_AUTO_TEST_CASE(random_damage_gives_an_answer_or_malformed) {
  const std::uint64_t tables[] = {iso::primary_descriptor_offset, root(iso::Tree::primary).offset,
                                  root(iso::Tree::joliet).offset};
  const std::string sound = image.substr(0, image.size() - iso::padding_sectors * iso::sector_size);
  std::mt19937 random(1);
  int refused = 0;
  constexpr int rounds = 2000;
  for (int round = 0; round < rounds; ++round) {
    image = sound;
    for (int i = 0; i < 20; ++i) image[tables[random() % 3] + random() % 400] = static_cast<char>(random());
    try {
      BOOST_TEST(iso::list_files(read).size() < 20U);
    } catch (const iso::Malformed&) {
      ++refused;
    }
  }
  BOOST_TEST(refused > 0);
  BOOST_TEST(refused < rounds);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
