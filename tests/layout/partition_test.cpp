// Partitioning against a recursive definition, and its height against exhaustive search.
#include "layout/partition.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numeric>
#include <random>

#include "layout/checksum.hpp"
#include "mastering/index/page_writer.hpp"
#include "tests/support/files.hpp"

namespace twoseek::test {
namespace {

using layout::Depth;

std::vector<Depth> random_depths(std::mt19937& random, std::size_t parts) {
  std::vector<Depth> depths(parts);
  std::iota(depths.begin(), depths.end(), 0);
  // Shuffling only some leaves long spines.
  std::shuffle(depths.begin() + 1 + random() % parts / 2, depths.end(), random);
  return depths;
}

std::size_t root_of(const std::vector<Depth>& depths, std::size_t first, std::size_t end) {
  return std::min_element(depths.begin() + first + 1, depths.begin() + end) - depths.begin();
}

void cut_recursively(const std::vector<Depth>& depths, const std::vector<unsigned>& weights,
                     std::size_t first, std::size_t end, unsigned capacity, std::vector<std::size_t>& cuts) {
  if (end - first == 1 || std::accumulate(weights.begin() + first, weights.begin() + end, 0U) <= capacity)
    return;
  const std::size_t root = root_of(depths, first, end);
  cut_recursively(depths, weights, first, root, capacity, cuts);
  cuts.push_back(root);
  cut_recursively(depths, weights, root, end, capacity, cuts);
}

// Tries every choice of the subtrees that start a page of their own.
class Exhaustive {
 public:
  Exhaustive(std::vector<Depth> depths, std::vector<std::size_t> weights, std::size_t capacity)
      : depths_(std::move(depths)), weights_(std::move(weights)), capacity_(capacity) {}

  unsigned least_height() {
    unsigned least = impossible;
    for (unsigned choice = 0; choice < 1U << (2 * depths_.size() - 2); ++choice) {
      choices_ = choice;
      const Open top = measure(0, depths_.size());
      if (top.weight <= capacity_) least = std::min(least, top.height);
    }
    return least;
  }

 private:
  static constexpr unsigned impossible = 99;

  struct Open {
    unsigned height;
    std::size_t weight;
  };

  Open measure(std::size_t first, std::size_t end) {
    if (end - first == 1) return {1, weights_[first]};
    const std::size_t root = root_of(depths_, first, end);
    const Open left = child(first, root);
    const Open right = child(root, end);
    return {std::max(left.height, right.height), left.weight + right.weight};
  }

  Open child(std::size_t first, std::size_t end) {
    const bool own_page = choices_ % 2 == 1;
    choices_ /= 2;
    const Open open = measure(first, end);
    return own_page ? Open{open.weight <= capacity_ ? open.height + 1 : impossible, layout::pointer_weight}
                    : open;
  }

  std::vector<Depth> depths_;
  std::vector<std::size_t> weights_;
  std::size_t capacity_;
  unsigned choices_ = 0;
};

}  // namespace

BOOST_AUTO_TEST_CASE(the_cutter_finds_the_largest_subtrees_that_fit) {
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    const std::vector<Depth> depths = random_depths(random, 1 + random() % 60);
    const unsigned capacity = 1 + random() % 40;
    std::vector<unsigned> weights;
    std::vector<std::size_t> cuts;
    layout::Cutter cutter(capacity);
    for (const Depth depth : depths) {
      weights.push_back(1 + random() % 9);
      cutter.add(depth, weights.back(), [&](std::size_t cut) { cuts.push_back(cut); });
    }
    std::vector<std::size_t> expected;
    cut_recursively(depths, weights, 0, depths.size(), capacity, expected);
    BOOST_CHECK(cuts == expected);
  }
}

BOOST_AUTO_TEST_CASE(the_height_is_the_least_possible) {
  constexpr std::size_t capacity = 2 * layout::pointer_weight + 20;
  const TempFolder folder;
  mastering::ScratchFile pages(folder.path());
  std::mt19937 random(2);
  unsigned tallest = 0;
  for (int round = 0; round < 120; ++round) {
    const std::vector<Depth> depths = random_depths(random, 1 + round % 8);
    mastering::PageWriter writer({capacity + layout::checksum_size, capacity}, pages);
    std::vector<std::size_t> weights;
    for (const Depth depth : depths) {
      const std::string twig(1 + random() % 60, 't');
      const layout::Item item{.depth = depth, .count = 1, .twig = twig};
      weights.push_back(layout::weight(item));
      writer.add(item);
    }
    const unsigned height = std::move(writer).finish().height;
    BOOST_TEST(height == Exhaustive(depths, weights, capacity).least_height());
    tallest = std::max(tallest, height);
  }
  BOOST_TEST(tallest >= 4);
}

}  // namespace twoseek::test
