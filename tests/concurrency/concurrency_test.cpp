// Many threads on one archive. It is this suite that is run under ThreadSanitizer.
#include <atomic>
#include <boost/test/unit_test.hpp>
#include <thread>

#include "tests/support/brute_force.hpp"
#include "tests/support/images.hpp"
#include "twoseek/search.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::test {
namespace {

const BruteForce& model() {
  static const BruteForce made = [] {
    std::mt19937 random(80);
    return BruteForce(random_files(random, 12, 300), IndexKind::words);
  }();
  return made;
}

bool answers_rightly(const Archive& archive, std::mt19937& random) {
  const std::string phrase = model().random_phrase(random, 3);
  const std::vector<Found> expected = model().find(phrase);
  std::uint64_t in_documents = 0;
  for (const DocumentCount& found : archive.documents(phrase)) in_documents += found.count;
  const auto& [path, bytes] = *std::next(model().files().begin(), random() % model().files().size());
  if (random() % 8 == 0) archive.clear_cache();
  continuations(archive, phrase);
  return archive.count(phrase) == expected.size() && found_by(archive, phrase) == expected &&
         in_documents == expected.size() && archive.read(archive.find(path).value()) == bytes &&
         search(archive, "fox").total == all_of(archive.documents("fox")).size();
}

// Returns the number of wrong answers. Boost.Test's checks are not for threads.
int run_threads(const Archive& archive, bool sound) {
  std::atomic<int> wrong = 0;
  {
    std::vector<std::jthread> threads;
    threads.reserve(4);
    for (unsigned seed = 0; seed < 4; ++seed) {
      threads.emplace_back([&wrong, archive, sound, seed] {
        std::mt19937 random(seed);
        wrong += verify(archive, {.deep = true}).is_sound() == sound ? 0 : 1;
        for (int i = 0; i < 12; ++i) wrong += answers_rightly(archive, random) ? 0 : 1;
      });
    }
  }
  return wrong;
}

}  // namespace

BOOST_AUTO_TEST_CASE(threads_share_a_cache_that_is_too_small_for_them) {
  const TempFolder folder;
  write_file(folder / "disc.iso", master_image(model().files(), tiny_sizes()));
  BOOST_TEST(run_threads(Archive::open(folder / "disc.iso", {.cache_bytes = 16 << 10}), true) == 0);
}

BOOST_AUTO_TEST_CASE(threads_get_round_damage_together) {
  std::string image = master_image(model().files(), tiny_sizes());
  const Info info = Archive(memory_device(image)).info();
  const std::size_t index = image.find("twoseek\x1A", 17 * 2048);
  image[index + 96 + info.resident_bytes] ^= 1;  // the catalogue
  image[index + info.index_bytes - 1] ^= 1;      // a page
  std::atomic<int> warnings = 0;
  const Archive archive(memory_device(image), {.on_damage = [&](const Damage&) { ++warnings; }});
  BOOST_TEST(run_threads(archive, false) == 0);
  BOOST_TEST(warnings > 0);
}

}  // namespace twoseek::test
