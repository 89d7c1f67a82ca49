// Written images as other programs see them, and the writer's failures.
#include <sys/resource.h>

#include <chrono>
#include <clocale>
#include <csignal>
#include <random>
#include <thread>

#include "iso/names.hpp"
#include "iso/plain_names.hpp"
#include "tests/iso/images.hpp"
#include "tests/support/process.hpp"

namespace twoseek::test {
namespace {

namespace fs = std::filesystem;

std::string repeat(const std::string& text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

// Extracts with each stock tool, and passes on the folder.
void for_each_tool(const std::string& image,
                   const std::function<void(const std::string&, const fs::path&)>& check) {
  for (const std::string tool : {"xorriso", "bsdtar", "7z"}) {
    const TempFolder out;
    const std::string to = out.path();
    std::vector<std::string> command = {"env", "LC_ALL=C.UTF-8", tool};
    if (tool == "xorriso")
      command.insert(command.end(), {"-osirrox", "on", "-indev", image, "-extract", "/", to});
    if (tool == "bsdtar") command.insert(command.end(), {"-xf", image, "-C", to});
    if (tool == "7z") command.insert(command.end(), {"x", "-o" + to, image});
    const Outcome outcome = run(command);
    BOOST_TEST_CONTEXT(tool << ": " << outcome.err) {
      BOOST_TEST(outcome.code == 0);
      check(tool, out.path());
    }
    run({"chmod", "-R", "u+w", to});
  }
}

void check_tools_extract(IsoFixture& fixture, const Files& files) {
  BOOST_CHECK(located_files(fixture.finish()) == files);
  for_each_tool(fixture.path,
                [&](const std::string&, const fs::path& out) { BOOST_CHECK(read_files(out) == files); });
}

std::string varied_image() {
  IsoFixture fixture("Œuvres 目次");
  fixture.add("INDEX.DAT", "index");
  fixture.add("FILES/a/目次.txt", "contents");
  fixture.writer.add_link("FILES/link", "a", iso_date);
  fixture.writer.add_folder("EMPTY", iso_date);
  return fixture.finish();
}

// Makes writes past a size fail, as on a full disk.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t size) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    ::getrlimit(RLIMIT_FSIZE, &old_);
    const rlimit limit{size, old_.rlim_max};
    ::setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FileSizeLimit() {
    ::setrlimit(RLIMIT_FSIZE, &old_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  rlimit old_{};
  void (*handler_)(int);
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(writing, IsoFixture)

BOOST_AUTO_TEST_CASE(data_keeps_its_order_and_is_followed_by_padding) {
  const std::vector<std::string> names = {"INDEX.DAT",     "DOCS.TZST", "TWOSEEK",
                                          "FILES/z/y.txt", "FILES/a",   "SPARE.DAT"};
  Files files;
  for (const auto& name : names) add(name, files[name] = repeat(name, 500));
  check_tools_extract(*this, files);
  const std::string image = read_file(path);
  const auto listed = iso::list_files(reader_of(image));
  std::uint64_t next = listed.at(0).extent.offset;
  for (std::size_t i = 0; i < names.size(); ++i) {
    BOOST_TEST(listed.at(i).path == names[i]);
    BOOST_TEST(listed[i].extent.offset == next);
    next += (listed[i].extent.size + iso::sector_size - 1) / iso::sector_size * iso::sector_size;
  }
  BOOST_CHECK(image.substr(next) == std::string(iso::padding_sectors * iso::sector_size, '\0'));
}

BOOST_AUTO_TEST_CASE(rock_ridge_keeps_modes_times_links_and_folders) {
  add("TWOSEEK", "program", true);
  add("EMPTY.TXT", "");
  writer.add_folder("FILES/nothing", iso_date);
  Files links;
  for (const std::string& target :
       {std::string("../TWOSEEK"), std::string("/no/such"), std::string("./a/../b"), std::string("."),
        std::string("..a/.b/c.."), std::string("a//b"), std::string("a/"), std::string("/"),
        std::string("\xff"), repeat("x", 190), repeat("ab/", 45) + "c", repeat("x", 4000)}) {
    const std::string name = "FILES/" + repeat("目", 40) + std::to_string(links.size());
    if (writer.add_link(name, target, iso_date)) links[name] = target;
  }
  BOOST_TEST(links.size() >= 6U);
  finish();
  for_each_tool(path, [&](const std::string& tool, const fs::path& out) {
    BOOST_TEST(fs::is_empty(out / "FILES/nothing"));
    BOOST_TEST(fs::is_empty(out / "EMPTY.TXT"));
    BOOST_TEST(run({"stat", "-c%Y", out / "TWOSEEK"}).out == std::to_string(iso_date - 86'400) + "\n");
    if (tool == "7z") return;  // it reads the Joliet tree
    BOOST_TEST(run({"stat", "-c%A", out / "TWOSEEK", out / "EMPTY.TXT"}).out == "-r-xr-xr-x\n-r--r--r--\n");
    for (const auto& [name, target] : links) BOOST_TEST(run({"readlink", out / name}).out == target + "\n");
  });
}

BOOST_AUTO_TEST_CASE(bytes_do_not_depend_on_clock_zone_or_locale) {
  const std::string first = varied_image();
  std::this_thread::sleep_for(std::chrono::milliseconds(1100));
  ::setenv("TZ", "ODD-5:37", 1);
  std::setlocale(LC_ALL, "C.UTF-8");
  BOOST_CHECK(varied_image() == first);
  BOOST_TEST(std::string(std::getenv("TZ")) == "ODD-5:37");
  ::unsetenv("TZ");
  std::setlocale(LC_ALL, "C");
  BOOST_TEST(first.substr(iso::primary_descriptor_offset + 813, 16) == "2001090901464000");
}

BOOST_AUTO_TEST_CASE(volume_names_come_from_any_label) {
  BOOST_CHECK(iso::primary_volume_name("Élan: vol. 2, ß!") == u"ELAN_VOL_2_SS");
  BOOST_CHECK(iso::primary_volume_name("目次") == u"TWOSEEK");
  BOOST_CHECK(iso::primary_volume_name(repeat("a", 99)) == std::u16string(32, u'A'));
  BOOST_CHECK(iso::joliet_volume_name("目次/\xff") == u"目次__");
  BOOST_CHECK(iso::joliet_volume_name("123456789012345😀") == u"123456789012345");
  BOOST_CHECK(iso::joliet_volume_name(" ") == u"TWOSEEK");
  IsoFixture labelled("Élan, vol=2");
  labelled.add("A", "a");
  labelled.finish();
  BOOST_TEST(run({"xorriso", "-indev", labelled.path, "-pvd_info"}).out.find(": ELAN_VOL_2\n") !=
             std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_wrong_size_is_refused) {
  const iso::Producer three = [](const iso::Sink& sink) { sink("abc"); };
  BOOST_CHECK_THROW(IsoFixture().writer.add("A", 2, 0, false, three), std::length_error);
  BOOST_CHECK_THROW(IsoFixture().writer.add("A", 1ULL << 40, 0, false, three), std::length_error);
}

BOOST_AUTO_TEST_CASE(the_spool_has_no_name) {
  add("A", repeat("a", 200'000));
  BOOST_TEST(read_files(folder.path()).size() == 1U);
}

BOOST_AUTO_TEST_CASE(failures_name_the_disk_at_fault) {
  const auto full = [](const std::system_error& error) {
    return error.code() == std::errc::no_space_on_device;
  };
  const int device = ::open("/dev/full", O_RDWR | O_CLOEXEC);
  BOOST_CHECK_EXCEPTION(iso::Writer(device, {"", 0, folder.path()}).finish(), std::system_error, full);
  BOOST_CHECK_THROW(
      iso::Writer(device, {"", 0, folder / "missing"}).add("A", 0, 0, false, [](const iso::Sink&) {}),
      iso::SpoolError);
  ::close(device);
  for (const int size : {3'000, 60'000, 65'536, 500'000}) {
    IsoFixture fixture;
    bool refused = false;
    try {
      const FileSizeLimit limit(1000);
      fixture.add("A", std::string(size, 'a'));
      fixture.writer.finish();
    } catch (const iso::SpoolError& error) {
      refused = error.code() == std::errc::file_too_large;
    }
    BOOST_TEST(refused, "size " << size);
  }
}

// It writes 9 GB, so it runs only by name: test_iso -t writing/a_file_may_pass_4_gib
BOOST_AUTO_TEST_CASE(a_file_may_pass_4_gib, *boost::unit_test::disabled()) {
  const std::string megabyte(1 << 20, 'm');
  constexpr std::uint64_t size = 4100ULL << 20;
  writer.add("BIG.DAT", size, 0, false, [&](const iso::Sink& sink) {
    for (std::uint64_t done = 0; done < size; done += megabyte.size()) sink(megabyte);
  });
  add("LAST.DAT", "last");
  writer.finish();
  const std::string tables = run({"head", "-c100000", path}).out;
  const iso::Extent big = iso::find_root_file(reader_of(tables), "BIG.DAT").value();
  BOOST_TEST(big.size == size);
  BOOST_TEST(iso::find_root_file(reader_of(tables), "LAST.DAT").value().offset == big.offset + size);
  BOOST_TEST(run({"7z", "l", path}).out.find(std::to_string(size)) != std::string::npos);
}

BOOST_AUTO_TEST_CASE(plain_names_stay_readable) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"docs/Read Me.txt", "docs/Read Me.txt"},
      {"docs/read me.txt", "docs/read me~2.txt"},
      {"Docs/目次😀.txt", "Docs~2/目次😀.txt"},
      {"caf\u00e9", "caf\u00e9"},
      {"cafe\u0301", "cafe\u0301~2"},
      {"a:b?\n\xff;1.", "a_b____1_"},
      {"nul.tar.gz", "_nul.tar.gz"},
      {".profile", ".profile"},
      {repeat("x", 70) + "1.tar.gz", repeat("x", 57) + ".tar.gz"},
      {repeat("x", 70) + "2.tar.gz", repeat("x", 55) + "~2.tar.gz"},
      {"a/b/c/d/e/f/g/h/deep.txt", "a/b/c/d/e/f_g_h/deep.txt"},
  };
  iso::PlainNames names("FILES");
  for (const auto& [source, plain] : cases) BOOST_TEST(names.file(source) == "FILES/" + plain);
  BOOST_TEST(names.folder("Docs") == "FILES/Docs~2");
}

BOOST_AUTO_TEST_CASE(any_paths_make_an_image_that_the_tools_extract) {
  const std::vector<std::string> parts = {"a",
                                          "A",
                                          ".",
                                          "..",
                                          " ",
                                          "é",
                                          "e\u0301",
                                          "😀",
                                          "\xff",
                                          "\n",
                                          "con",
                                          "~2",
                                          ".txt",
                                          "/",
                                          "/",
                                          "/d/d/d/",
                                          repeat("目", 70),
                                          repeat("x", 29),
                                          repeat("y", 200)};
  iso::PlainNames names("FILES");
  Files files;
  std::mt19937 random(1);
  for (int i = 0; i < 600; ++i) {
    std::string source;
    for (unsigned n = 1 + random() % (i % 10 == 0 ? 60 : 6); n > 0; --n)
      source += parts[random() % parts.size()];
    const std::string plain = names.file(source);
    BOOST_TEST_REQUIRE(files.emplace(plain, source).second);
    add(plain, source);
  }
  check_tools_extract(*this, files);
}

BOOST_AUTO_TEST_CASE(huge_folders_and_trees_stay_within_the_format) {
  iso::PlainNames names("FILES");
  std::string last;
  // All these have the same primary name.
  for (int i = 0; i < 47'000; ++i) add(last = names.file("d/" + repeat("x", 32) + std::to_string(i)), "");
  BOOST_TEST(last == "FILES/d~2/" + repeat("x", 32) + "46999");
  BOOST_TEST(located_files(finish()).size() == 47'000U);
  for (int i = 0; i < 66'000; ++i) last = names.file("e/" + std::to_string(i) + "/f");
  BOOST_TEST(last.starts_with("FILES/e~2/f~"), last);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
