// Folders and single files as sources.
#include <fcntl.h>
#include <sys/stat.h>

#include "tests/samples/samples.hpp"
#include "tests/sources/gathered.hpp"
#include "tests/support/process.hpp"

namespace twoseek::test {

namespace fs = std::filesystem;

BOOST_FIXTURE_TEST_SUITE(folders, TempFolder)

BOOST_AUTO_TEST_CASE(every_kind_of_entry_is_listed_in_byte_order) {
  write_files(path(),
              {{"a/b", "1"}, {"a.txt", "2"}, {"A.TXT", "3"}, {"\xff\n", "4"}, {"é", ""}, {"run", "5"}});
  fs::permissions(path() / "run", fs::perms::owner_exec, fs::perm_options::add);
  fs::permissions(path() / "a.txt", fs::perms::group_exec, fs::perm_options::add);
  fs::create_directories(path() / "hollow/inner");
  fs::create_symlink("a", path() / "link");
  fs::create_symlink("/nowhere", path() / "loose");
  ::mkfifo((path() / "pipe").c_str(), 0600);
  const std::array<timespec, 2> times{{{-86'400, 0}, {-86'400, 5}}};
  ::utimensat(AT_FDCWD, (path() / "A.TXT").c_str(), times.data(), 0);

  Gathered gathered({.sources = {path()}});
  BOOST_TEST(gathered.tree() ==
             "A.TXT=3 a.txt=2 a/b=1 hollow/inner/ link->a loose->/nowhere run*5 é= \xff\n=4 ");
  BOOST_TEST(gathered.sources->entry(0).modified == -86'400);
  BOOST_TEST(gathered.warnings == "pipe: left out: it is a pipe, socket or device; --exclude it to say so\n");
}

BOOST_AUTO_TEST_CASE(paths_may_be_longer_than_the_system_takes) {
  const std::string name(255, 'n');
  const std::string script = "cd $0; for i in $(seq 40); do mkdir $1 && cd -P $1; done; printf deep > $1";
  BOOST_REQUIRE(run({"bash", "-c", script, path(), name}).code == 0);
  BOOST_TEST((Gathered({.sources = {path()}}).tree() == repeated(name + '/', 40) + name + "=deep "));
  run({"rm", "-r", path() / name});
}

BOOST_AUTO_TEST_CASE(sources_are_named) {
  write_files(path(), {{"one/a", "1"}, {"two/a", "2"}, {"two/one/b", "3"}, {"note", "4"}});
  fs::create_symlink("one", path() / "alias");
  fs::create_symlink("note", path() / "memo");
  const auto gather = [&](std::vector<fs::path> names) {
    for (fs::path& name : names) name = path() / name;
    Gathered gathered({.sources = names});
    return gathered.sources->label() + ": " + gathered.tree();
  };
  BOOST_TEST(gather({"one/"}) == "one: a=1 ");
  BOOST_TEST(gather({"two/one/.."}) == "two: a=2 one/b=3 ");
  BOOST_TEST(gather({"two/one/b"}) == "b: b=3 ");
  BOOST_TEST(gather({"one", "one/."}) == "one: a=1 ");
  BOOST_TEST(gather({"two", "memo", "alias"}) == "two: alias/a=1 memo=4 two/a=2 two/one/b=3 ");
  check_gathering_fails({.sources = {path() / "one", path() / "two/one"}}, "have the same name");
  check_gathering_fails({.sources = {path() / "one", path() / "missing"}}, "missing: No such file");
  check_gathering_fails({.sources = {"/dev/null"}}, "pipe, socket or device");
}

BOOST_AUTO_TEST_CASE(patterns_exclude) {
  write_files(path(), {{"é.tmp", ""}, {"d/a", ""}, {"x/d/b.tmp", ""}});
  const std::vector<std::pair<std::string, std::string>> table{{"*.tmp", "d/a= "},
                                                               {"?.tmp", "d/a= "},
                                                               {"d", "é.tmp= "},
                                                               {"d/", "é.tmp= "},
                                                               {"**/d/*", "é.tmp= "},
                                                               {"d/*", "x/d/b.tmp= é.tmp= "},
                                                               {"./d", "x/d/b.tmp= é.tmp= "},
                                                               {"x/*.tmp", "d/a= é.tmp= "},
                                                               {"[ab]*", "é.tmp= "}};
  for (const auto& [pattern, left] : table) {
    BOOST_TEST(Gathered({.sources = {path()}, .excludes = {pattern}}).tree() == left, pattern);
  }
  for (const std::string pattern : {"x/d/*", "d/*"}) {
    BOOST_TEST(Gathered({.sources = {path() / "x", path() / "é.tmp"}, .excludes = {pattern}}).tree() ==
               "é.tmp= ");
  }
}

BOOST_AUTO_TEST_CASE(the_output_is_not_an_input) {
  write_file(path() / "a", "1");
  fs::create_directory(path() / "out");
  const mastering::SourceOptions options{.sources = {path()}, .output = path() / "out/../out/disc.iso"};
  BOOST_TEST(Gathered(options).tree() == "a=1 ");
  write_file(options.output, "image");
  BOOST_TEST(Gathered(options).tree() == "a=1 ");
  check_gathering_fails({.sources = {path() / "a"}, .output = path() / "a"}, "both a source and the output");
}

BOOST_AUTO_TEST_CASE(files_that_change_or_vanish_are_reported) {
  const std::string large = repeated("0123456789", 300'001);
  write_files(path(), {{"gone", "1"}, {"grown", "2"}, {"large", large}, {"piped", "3"}, {"touched", "4"}});
  Gathered gathered({.sources = {path()}});
  fs::remove(path() / "gone");
  write_file(path() / "grown", "22");
  fs::remove(path() / "piped");
  ::mkfifo((path() / "piped").c_str(), 0600);
  fs::last_write_time(path() / "touched",
                      fs::last_write_time(path() / "touched") + std::chrono::milliseconds(1));

  BOOST_TEST((gathered.tree() == "gone=(unread) grown=22 large=" + large + " piped= touched=4 "));
  for (const char* part :
       {"gone: left out", "grown: it changed", "piped: it changed", "touched: it changed"}) {
    BOOST_TEST(gathered.warned(part), part);
  }
  BOOST_TEST(!gathered.warned("large"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
