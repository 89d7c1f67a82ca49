// twoseek ls, cat, extract and info, as a user runs them.
#include <sys/stat.h>

#include <boost/test/unit_test.hpp>

#include "reader/cli/destination.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {
namespace {

namespace fs = std::filesystem;

const Files odd_files = {{"a.txt", "plain text\n"},     {"bin/noise", noise(2'500'000, 1)},
                         {"bin/run.sh", "#!/bin/sh\n"}, {"binder", ""},
                         {"caf\xe9\n.txt", "odd name"}, {std::string(255, 'n'), "long name"}};

struct Tree : Workshop {
  Tree() : Workshop(odd_files) {
    fs::permissions(source + "/bin/run.sh", fs::perms::owner_exec, fs::perm_options::add);
    fs::create_symlink("../a.txt", source + "/bin/link");
    fs::create_directories(source + "/hollow/inner");
    output_of({"env", "-C", source, "touch", "-hd", "@1000000000", "a.txt", "bin/link", "hollow/inner"});
    must_master();
  }

  std::string out = folder / "out";
};

std::int64_t modified(const std::string& path) {
  struct stat status{};
  return ::lstat(path.c_str(), &status) == 0 ? status.st_mtime : -1;
}

BOOST_AUTO_TEST_SUITE(documents)

BOOST_FIXTURE_TEST_CASE(are_listed_and_printed, Tree) {
  BOOST_TEST(reader("ls", {"./bin/"}).out == "bin/link\nbin/noise\nbin/run.sh\n");
  BOOST_TEST(reader("ls", {"-l", "a.txt"}).out == "text             11  2001-09-09 01:46:40  a.txt\n");
  BOOST_TEST(reader("ls", {"-a", "hollow"}).out == "hollow/inner\n");
  BOOST_TEST(contains(reader("ls").out, "\ncaf\\xe9\\n.txt\n"));
  BOOST_TEST(contains(reader("ls", {"-z"}).out, std::string("caf\xe9\n.txt") + '\0'));
  BOOST_TEST(contains(reader("ls", {"--json"}).out, R"("path_base64":"Y2Fm6QoudHh0","size":8)"));
  BOOST_TEST(json_number(reader("info", {"--json"}).out, "documents") == lines_of(reader("ls").out).size());
  BOOST_TEST(json_number(reader("info", {"--json"}).out, "image_bytes") == fs::file_size(image));

  for (const auto& [path, bytes] : odd_files)
    BOOST_TEST((output_of({reader_program, "cat", image, path}) == bytes));
  BOOST_TEST(reader("cat", {"--text", "a.txt"}).out == "plain text\n");
  check_refusal(reader("cat", {"a.txt", "bin"}), 2, "'bin' is not a file");
  check_refusal(reader("cat", {"bin/link"}), 2, "../a.txt");
  check_refusal(reader("cat", {"bin/noise", "--text"}), 2, "no searched text");
  check_refusal(reader("ls", {"bi"}), 2, "nothing called 'bi'");
}

BOOST_AUTO_TEST_CASE(json_parts_end_between_characters) {
  std::string text = "ab";
  while (text.size() < 1'200'000) text += "\u2014\u2014\u2014\u2014\u2014\u2014\u2014";
  const Workshop shop(Files{{"a.txt", text}});
  shop.must_master();
  std::string joined;
  for (const std::string& line : lines_of(shop.reader("cat", {"a.txt", "--json"}).out)) {
    BOOST_TEST(json_number(line, "offset") == joined.size());
    const std::size_t start = line.find("\"text\":") + 8;
    joined += line.substr(start, line.size() - start - 2);
  }
  BOOST_TEST((joined == text));
}

BOOST_FIXTURE_TEST_CASE(extract_restores_the_tree, Tree) {
  BOOST_TEST(output_of({reader_program, "extract", image, out}) == "");
  output_of({"diff", "-r", "--no-dereference", source, out});
  for (const char* path : {"/a.txt", "/bin/link", "/hollow/inner"})
    BOOST_TEST(modified(out + path) == 1'000'000'000);
  BOOST_TEST(::access((out + "/bin/run.sh").c_str(), X_OK) == 0);
  BOOST_TEST(::access((out + "/a.txt").c_str(), X_OK) != 0);

  output_of({reader_program, "extract", image, folder / "some", "bin", "a.txt", "bin/noise"});
  BOOST_TEST(names_in(folder / "some") == (Words{"a.txt", "bin"}));
  check_refusal(reader("extract", {folder / "none", "absent"}), 2, "absent");
  BOOST_TEST(!fs::exists(folder / "none"));
  check_refusal(reader("extract", {image}), 2, "cannot extract into");
}

BOOST_FIXTURE_TEST_CASE(extract_overwrites_only_when_asked, Tree) {
  write_file(out + "/binder", "mine");
  check_refusal(reader("extract", {out}), 2, "--force");
  BOOST_TEST(names_in(out) == Words{"binder"});
  BOOST_TEST(reader("extract", {out, "--skip-existing"}).code == 0);
  BOOST_TEST(read_file(out + "/binder") == "mine");
  BOOST_TEST(read_file(out + "/a.txt") == "plain text\n");
  BOOST_TEST(reader("extract", {out, "--force"}).code == 0);
  output_of({"diff", "-r", "--no-dereference", source, out});
}

BOOST_FIXTURE_TEST_CASE(extract_follows_no_link, Tree) {
  const Files outside = {{"kept", "mine"}};
  write_files(folder / "outside", outside);
  fs::create_directory(out);
  fs::create_directory_symlink("../outside", out + "/bin");
  fs::create_symlink("../outside/kept", out + "/a.txt");
  fs::create_hard_link(folder / "outside/kept", out + "/binder");
  const Outcome outcome = reader("extract", {out, "--force"});
  BOOST_TEST(outcome.code == 2);
  BOOST_TEST(contains(outcome.err, "bin/noise"));
  BOOST_TEST((read_files(folder / "outside") == outside));
  BOOST_TEST(read_file(out + "/a.txt") == "plain text\n");
}

// Mastering never writes such paths, so they are handed straight to the part that makes files.
BOOST_AUTO_TEST_CASE(hostile_paths_stay_inside) {
  const TempFolder folder;
  cli::Destination destination(folder / "out", true);
  destination.add_link({.path = "up", .link_target = ".."});
  for (const std::string& path :
       Words{"../x", "a/../../x", folder / "x", "up/x", "up/a/x", "..", ".", "", "a/", {"..\0/x", 5}}) {
    BOOST_TEST_CONTEXT(path) {
      BOOST_CHECK_THROW(destination.add_file({.path = path}, [](const auto&) { return ""; }),
                        cli::EntryRefused);
      BOOST_CHECK_THROW(destination.add_link({.path = path, .link_target = "x"}), cli::EntryRefused);
      BOOST_CHECK_THROW(destination.add_folder({.path = path}), cli::EntryRefused);
    }
  }
  BOOST_TEST(names_in(folder.path()) == Words{"out"});
  BOOST_TEST(names_in(folder / "out") == Words{"up"});
}

BOOST_AUTO_TEST_CASE(extract_saves_all_that_damage_left) {
  const std::string big = noise(3'000'000, 2);
  const Workshop shop(Files{{"a.txt", "before"}, {"big", big}, {"z.txt", "after"}});
  shop.must_master();
  // Noise is stored as it is, so it can be found in the image.
  std::string image = read_file(shop.image);
  image.at(image.find(big.substr(1'500'000, 16))) ^= 1;
  write_file(shop.image, image);

  const Outcome outcome = shop.reader("extract", {shop.folder / "out"});
  check_refusal(outcome, 3, "big.damaged, with zeros for bytes ");
  const std::size_t first = std::stoull(outcome.err.substr(outcome.err.rfind(' ')));
  const std::size_t size = std::stoull(outcome.err.substr(outcome.err.rfind('-') + 1)) + 1 - first;
  const Files expected = {{"a.txt", "before"},
                          {"big.damaged", std::string(big).replace(first, size, size, '\0')},
                          {"z.txt", "after"}};
  BOOST_TEST((read_files(shop.folder / "out") == expected));
  BOOST_TEST(size <= 256U << 10);  // one block of carried files

  const Outcome printed = shop.reader("cat", {"big"});
  BOOST_TEST(printed.code == 3);
  BOOST_TEST(big.starts_with(printed.out));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace twoseek::test
