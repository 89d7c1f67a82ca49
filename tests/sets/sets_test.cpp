// Media, and collections that are split over several discs.
#include <boost/test/unit_test.hpp>

#include "mastering/sets/media.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {
namespace {

namespace fs = std::filesystem;

// Prose, noise and repeated lines in turn, so that a byte's cost varies a hundredfold along the collection.
Files uneven_collection(unsigned documents, std::size_t size) {
  Files files;
  for (unsigned n = 0; n < documents; ++n) {
    std::string& bytes = files[std::to_string(1000 + n)];
    const unsigned kind = n * 7 / documents % 3;
    if (kind == 0) bytes = "marker " + made_up_prose(size, n);
    if (kind == 1) bytes = noise(size / 2, n);
    while (bytes.size() < size && kind == 2) bytes += "incomprehensibilities notwithstanding\n";
  }
  return files;
}

struct Set : Workshop {
  explicit Set(const Files& documents) : Workshop(documents), files(documents) {
    fs::create_directory(discs);
    image = discs + "/set.iso";
  }

  void check_fill(std::uint64_t capacity) const {
    const Words names = names_in(discs);
    BOOST_TEST(names.size() >= 3U);
    for (const std::string& name : names) {
      const std::uint64_t size = fs::file_size(discs + "/" + name);
      BOOST_TEST(size <= capacity);
      if (name != names.back()) BOOST_TEST(size >= capacity * 85 / 100);
    }
  }

  Files files;
  std::string discs = folder / "discs";
};

struct SmallSet : Set {
  SmallSet() : Set(uneven_collection(120, 30'000)) { must_master(options); }

  Words options = {"--media", "1M", "--span"};
};

BOOST_AUTO_TEST_CASE(media_are_chosen_by_name_or_size) {
  BOOST_TEST(mastering::parse_medium("dvd").capacity == 4'700'372'992U);
  BOOST_TEST(mastering::parse_medium("2G").capacity == 2ULL << 30);
  BOOST_TEST(mastering::smallest_medium(681'984'000)->name == "cd74");
  BOOST_TEST(mastering::smallest_medium(681'984'001)->name == "cd80");
  BOOST_TEST(!mastering::smallest_medium(100'000'000'000));
  BOOST_TEST(mastering::parse_medium("bd50").capacity == 2 * mastering::parse_medium("bd25").capacity);
}

BOOST_AUTO_TEST_CASE(a_file_that_needs_two_directory_records_is_noted) {
  BOOST_TEST(!mastering::large_file_note({.index_bytes = 3ULL << 30, .text_bytes = (4ULL << 30) - 2048}));
  BOOST_TEST(
      mastering::large_file_note({.text_bytes = 4ULL << 30}).value().starts_with("DOCS.TZST is 4 GiB"));
  BOOST_TEST(
      mastering::large_file_note({.index_bytes = 5ULL << 30}).value().starts_with("INDEX.DAT is 4 GiB"));
}

BOOST_FIXTURE_TEST_CASE(discs_are_full_and_searchable_alone_or_together, SmallSet) {
  check_fill(1 << 20);
  const Words names = names_in(discs);
  std::uint64_t markers = 0;
  for (const std::string& name : names) {
    markers += std::stoull(run({reader_program, "count", discs + "/" + name, "marker"}).out);
    BOOST_TEST(json_number(output_of({reader_program, "info", discs + "/" + name, "--json"}), "set_size") ==
               names.size());
  }
  const auto expected =
      std::ranges::count_if(files, [](const auto& file) { return file.second.starts_with("marker "); });
  BOOST_TEST(markers == static_cast<std::uint64_t>(expected));
  BOOST_TEST(output_of({reader_program, "count", discs, "marker"}) == std::to_string(expected) + "\n");
  output_of({reader_program, "extract", discs, folder / "out"});
  BOOST_TEST((read_files(folder / "out") == files));

  check_refusal(master(options), 2, "set-001.iso exists");
  fs::remove(discs + "/set-002.iso");
  const Outcome outcome = run({reader_program, "grep", discs, "marker", "-l"});
  BOOST_TEST(outcome.code == 3);
  BOOST_TEST(outcome.out.starts_with("1000\n"));
  BOOST_TEST(contains(outcome.err, "disc 2"), outcome.err);

  for (std::size_t at = 2; at < names.size(); ++at) fs::remove(discs + "/" + names[at]);
  const Outcome alone = run({reader_program, "count", discs, "marker"});
  BOOST_TEST(alone.code == 3);
  BOOST_TEST(contains(alone.err, "discs 2, 3"), alone.err);
  BOOST_TEST(run({reader_program, "count", discs, "!!!"}).code == 2);
  BOOST_TEST(run({reader_program, "cat", discs, "1119"}).code == 3);
}

BOOST_FIXTURE_TEST_CASE(gnu_parallel_builds_the_same_discs, SmallSet) {
  const std::string plan = master(options + Words{"--dry-run"}).out;
  BOOST_TEST(lines_of(plan).size() == names_in(discs).size());
  write_file(folder / "plan", plan);
  std::string numbers;
  for (std::size_t number = 1; number <= lines_of(plan).size(); ++number)
    numbers += std::to_string(number) + "\n";

  for (const Words& planning : {Words{"--threads", "1"}, Words{"--plan", folder / "plan"}}) {
    const TempFolder apart;
    output_of(Words{"env", "PARALLEL_HOME=" + folder.path().string(), "parallel", "--quote", master_program,
                    source, "-o", apart / "set.iso", "--no-reader", "--volume", "{}"} +
                  options + planning,
              numbers);
    BOOST_TEST((read_files(apart.path()) == read_files(discs)));
  }

  fs::remove(discs + "/set-001.iso");
  fs::remove(discs + "/set-002.iso");
  must_master(options + Words{"--volume", "2", "--plan", folder / "plan"});
  BOOST_TEST(names_in(discs).front() == "set-002.iso");
  check_refusal(master({"--media", "800K", "--volume", "1", "--plan", folder / "plan"}), 2, "lower --fill");
  for (const Words& other : {Words{"--language", "de"}, Words{"--home", "1000"}})
    check_refusal(master(options + other + Words{"--volume", "1", "--plan", folder / "plan"}), 2,
                  "or options");
  fs::permissions(source + "/1001", fs::perms::owner_exec, fs::perm_options::add);
  check_refusal(master(options + Words{"--volume", "1", "--plan", folder / "plan"}), 2, "other documents");
  fs::permissions(source + "/1001", fs::perms::owner_exec, fs::perm_options::remove);
  write_file(source + "/1001", "changed");
  check_refusal(master(options + Words{"--volume", "1", "--plan", folder / "plan"}), 2, "other documents");
}

BOOST_AUTO_TEST_CASE(a_plan_made_from_samples_fills_its_discs) {
  const Set set(uneven_collection(300, 90'000));
  const Words options = {"--media", "4M", "--span", "--sample", "1M"};
  set.must_master(options);
  set.check_fill(4 << 20);
  BOOST_TEST(set.master(options + Words{"--dry-run", "--threads", "3", "--memory", "64M"}).out ==
             set.master(options + Words{"--dry-run", "--threads", "1"}).out);
}

BOOST_AUTO_TEST_CASE(small_documents_fill_the_room_that_a_large_one_leaves) {
  Files files;
  for (unsigned n = 0; n < 60; ++n) files[std::to_string(100 + n)] = noise(n % 20 == 9 ? 450'000 : 25'000, n);
  const Set set(files);
  const Words options = {"--media", "1M", "--span"};
  const std::string plan = set.master(options + Words{"--dry-run"}).out;
  BOOST_TEST(contains(lines_of(plan).at(0), " 0-8,10-"), plan);
  write_file(set.folder / "plan", plan);
  set.must_master(options + Words{"--plan", set.folder / "plan"});
  set.check_fill(1 << 20);
  BOOST_TEST(lines_of(output_of({reader_program, "ls", set.discs})) == names_in(set.source));
  output_of({reader_program, "extract", set.discs, set.folder / "out"});
  BOOST_TEST((read_files(set.folder / "out") == files));
}

BOOST_AUTO_TEST_CASE(what_cannot_fit_is_refused_with_the_excess) {
  const Set set(Files{{"a.txt", "small"}, {"film", noise(6 << 20, 1)}});
  check_refusal(set.master({"--media", "2M", "--sample", "1M"}), 2, "would be about 6.");
  check_refusal(set.master({"--media", "2M", "--span"}), 2, "only film would be 4.");
  check_refusal(set.master({"--media", "2M", "--span", "--sample", "1M"}), 2, "only film would be about 4.");
  BOOST_TEST(names_in(set.discs).empty());
}

}  // namespace
}  // namespace twoseek::test
