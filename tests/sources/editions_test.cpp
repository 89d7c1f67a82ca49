// An earlier image as a source, and images that do not depend on how their sources were packed.
#include "tests/samples/samples.hpp"
#include "tests/sources/gathered.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {
namespace {

namespace fs = std::filesystem;

struct Publisher : TempFolder {
  // Writes files with a fixed date.
  std::string folder(const std::string& name, const Files& files) const {
    write_files(path() / name, files);
    set_dates(name);
    return path() / name;
  }

  void set_dates(const std::string& name) const {
    output_of({"find", path() / name, "-exec", "touch", "-h", "-d", "@1000000000", "{}", "+"});
  }

  // Returns the image's bytes.
  std::string master(const std::string& name, const Words& words, const Words& environment = {}) const {
    output_of(Words{"env"} + environment +
              Words{master_program, "-o", path() / name, "--no-reader", "--force"} + words);
    return read_file(path() / name);
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(editions, Publisher)

BOOST_AUTO_TEST_CASE(the_next_edition_equals_a_fresh_build) {
  const Files kept{{"page.html", "<title>Log</title>caf\xe9"},
                   {"large.bin", noise(1'500'000, 1)},
                   {"\xff\n", ""},
                   {"run", "#!"}};
  for (const std::string name : {"old/log", "fresh/log"}) {
    write_files(path() / name, kept);
    fs::permissions(path() / name / "run", fs::perms::owner_exec, fs::perm_options::add);
    fs::create_symlink("page.html", path() / name / "link");
    fs::create_directory(path() / name / "hollow");
  }
  fs::create_directory(path() / "old/log/filled");
  const Files additions{{"a.txt", "new words"}, {"filled/b.txt", "more"}};
  master("old.iso", {folder("old/log", {{"a.txt", "old words"}, {"drafts/c.txt", "draft"}})});
  const std::string fresh = master("fresh.iso", {folder("fresh/log", additions)});

  const Words next{path() / "old.iso", folder("additions", additions), "--exclude", "drafts/*", "--strict"};
  BOOST_TEST((master("new.iso", next) == fresh));
  BOOST_TEST((master("again.iso", {path() / "new.iso"}) == fresh));
  BOOST_TEST((master("old.iso", next) == fresh), "an edition may take the place of the one before");
}

BOOST_AUTO_TEST_CASE(the_later_of_a_file_and_a_folder_stays) {
  master("old.iso", {folder("old", {{"a", "1"}, {"b/c", "2"}, {"d/e", "3"}})});
  fs::create_directories(path() / "new/d");
  Gathered gathered({.sources = {path() / "old.iso", folder("new", {{"a/x", "4"}, {"b", "5"}}),
                                 folder("more", {{"f", "6"}}) + "/f"}});
  BOOST_TEST(gathered.tree() == "a/x=4 b=5 d/e=3 f=6 ");
  BOOST_TEST(gathered.warned("a: left out"));
  BOOST_TEST(gathered.warned("b/: left out"));
  BOOST_TEST(gathered.sources->label() == "old");
}

BOOST_AUTO_TEST_CASE(an_image_that_is_not_first_keeps_its_name_and_is_not_replaced) {
  master("old.iso", {folder("old", {{"a", "1"}})});
  const std::vector<fs::path> sources{path() / "old", path() / "old.iso"};
  BOOST_TEST(Gathered({.sources = sources}).tree() == "old.iso/a=1 old/a=1 ");
  check_gathering_fails({.sources = sources, .output = sources[1]}, "both a source and the output");
}

BOOST_AUTO_TEST_CASE(neither_locale_nor_time_zone_shows) {
  const std::string tree = folder("tree", {{"é/目次.txt", "words"}, {"é.tmp", "more"}});
  const Words options{"--label", "log", "--exclude", "?.tmp"};
  const std::string expected = master("folder.iso", Words{tree} + options);
  // Spoiling the tag of the extra field leaves only the date without a zone.
  std::string zip = archive_of("zip", {{"é/目次.txt", "words"}, {"é.tmp", "more"}});
  for (std::size_t at = 0; (at = zip.find("UT\5", at)) != std::string::npos;) zip[at] = '?';
  write_file(path() / "a.zip", zip);
  const std::string zipped =
      master("zip.iso", Words{path() / "a.zip"} + options, {"TZ=UTC0", "LC_ALL=C.UTF-8"});
  output_of({"tar", "-czf", path() / "a.tgz", "--format=pax", "-C", tree, "."});
  const Words elsewhere{"TZ=XXX-9", "LC_ALL=C"};
  BOOST_TEST((master("zip.iso", Words{path() / "a.zip"} + options, elsewhere) == zipped));
  BOOST_TEST((master("tar.iso", Words{path() / "a.tgz"} + options, elsewhere) == expected));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
