// twoseek-master in a process that is short of something, and what must not depend on that.
#include <boost/test/unit_test.hpp>
#include <set>

#include "layout/anchor.hpp"
#include "mastering/store/loader.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {
namespace {

// A sanitizer needs an address space of its own design.
#if defined(__SANITIZE_ADDRESS__)
constexpr bool is_sanitized = true;
#elif defined(__has_feature)
constexpr bool is_sanitized = __has_feature(address_sanitizer);
#else
constexpr bool is_sanitized = false;
#endif

BOOST_AUTO_TEST_SUITE(resources)

BOOST_AUTO_TEST_CASE(mastering_goes_on_with_the_threads_that_start,
                     *boost::unit_test::enable_if<!is_sanitized>()) {
  const Workshop shop({{"a.txt", made_up_prose(900'000, 1)}, {"b.txt", made_up_prose(50'000, 2)}});
  shop.must_master();
  // In the second, no thread can have its stack.
  for (const char* limit : {"--as=409600000", "--stack=1000000000000"}) {
    output_of({"prlimit", limit, master_program, shop.source, "--no-reader", "--threads", "64", "-fo",
               shop.folder / "limited.iso"});
    BOOST_TEST((read_file(shop.folder / "limited.iso") == read_file(shop.image)), limit);
  }
}

BOOST_AUTO_TEST_CASE(images_that_differ_have_different_identities) {
  const Workshop shop(Files{{"a.txt", "one line\n"}});
  const std::vector<Words> variants = {{},
                                       {"--label", "one"},
                                       {"--label", "two"},
                                       {"--plain-files"},
                                       {"--block-size", "8K"},
                                       {"--home", "a.txt"},
                                       {"--open-directly=never"}};
  std::set<std::uint64_t> identities;
  const auto note_identity = [&] {
    identities.insert(
        layout::decode_anchor(read_file(shop.image).substr(layout::anchor_offset)).value().identity);
  };
  for (const Words& options : variants) {
    shop.must_master(options + Words{"--force"});
    note_identity();
  }
  output_of({"env", "SOURCE_DATE_EPOCH=1000", master_program, shop.source, "--no-reader", "-fo", shop.image});
  note_identity();
  BOOST_TEST(identities.size() == variants.size() + 1);
}

BOOST_AUTO_TEST_CASE(small_documents_that_expand_far_wait_in_scratch_files) {
  std::string text;
  while (text.size() < mastering::Spool::memory_limit / 3) text += "ebb and flow\n";
  const Workshop shop(Files{});
  for (const char* name : {"a", "b", "c", "d", "e"}) {
    write_file(shop.source + "/" + name, text);
    output_of({"gzip", shop.source + "/" + name});
  }
  const auto ignore = [](auto&&...) {};
  const auto sources =
      mastering::gather_sources({.sources = {shop.source}, .temp = shop.folder.path()}, ignore);
  mastering::Workers workers(1);
  const std::size_t open_before = names_in("/proc/self/fd").size();
  std::size_t taken = 0;
  mastering::load_documents(*sources, {.temp = shop.folder.path(), .warn = ignore, .progress = ignore},
                            workers, [&](const mastering::LoadedDocument& document) {
                              // Two of the texts fit in what one batch may keep in memory.
                              if (taken++ == 0)
                                BOOST_TEST(names_in("/proc/self/fd").size() == open_before + 3);
                              BOOST_TEST((document.text().read(0, unlimited) == text));
                            });
  BOOST_TEST(taken == 5U);
}

BOOST_AUTO_TEST_CASE(a_set_is_finished_though_nobody_reads_its_summaries) {
  Files files;
  for (unsigned n = 0; n < 12; ++n) files[std::to_string(n)] = noise(200'000, n);
  const Workshop shop(files);
  std::filesystem::create_directory(shop.folder / "set");
  // The pipe's only reader is closed before the program starts.
  output_of({"bash", "-c", R"(mkfifo "$0" && exec 3<>"$0" >"$0" 3<&- && exec "$@")", shop.folder / "pipe",
             master_program, shop.source, "--no-reader", "--media", "1M", "--span", "-o",
             shop.folder / "set/a.iso"});
  BOOST_TEST(names_in(shop.folder / "set").size() >= 3U);
  output_of({reader_program, "extract", shop.folder / "set", shop.folder / "out"});
  BOOST_TEST((read_files(shop.folder / "out") == files));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace twoseek::test
