// The tree codes, the partitioning and the placing of pages do what the papers say.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <random>

#include "mastering/study/partition.hpp"
#include "mastering/study/placement.hpp"
#include "mastering/study/tree_codes.hpp"
#include "tests/study/twins.hpp"

namespace twoseek::test {
namespace {

using namespace study;
using Depths = std::vector<layout::Depth>;
using layout::Shape;

// Every tree of so many nodes, as the depths between its leaves.
std::vector<Depths> all_trees(std::size_t nodes, layout::Depth depth = 0) {
  if (nodes == 0) return {{}};
  std::vector<Depths> trees;
  for (std::size_t on_left = 0; on_left < nodes; ++on_left) {
    for (const Depths& left : all_trees(on_left, depth + 1)) {
      for (const Depths& right : all_trees(nodes - 1 - on_left, depth + 1)) {
        Depths& tree = trees.emplace_back(left);
        tree.push_back(depth);
        tree.insert(tree.end(), right.begin(), right.end());
      }
    }
  }
  return trees;
}

// At times lopsided.
void add_random_tree(Depths& tree, std::mt19937& random, std::size_t nodes, layout::Depth depth = 0) {
  if (nodes == 0) return;
  const std::size_t on_left = random() % 3 == 0 ? (nodes - 1) * (random() % 2) : random() % nodes;
  add_random_tree(tree, random, on_left, depth + 1);
  tree.push_back(depth);
  add_random_tree(tree, random, nodes - 1 - on_left, depth + 1);
}

// With depths for labels, the labels in order tell the whole shape.
template <class ForkAt>
void read_labels(Subtree tree, const ForkAt& fork_at, unsigned depth, Depths& labels) {
  if (tree.leaves == 1) return;
  const Fork fork = fork_at(tree);
  read_labels(fork.left, fork_at, depth + 1, labels);
  if (fork.label == depth && fork.right.first == labels.size()) labels.push_back(fork.label);
  read_labels(fork.right, fork_at, depth + 1, labels);
}

void check_codes(Depths depths) {
  constexpr unsigned label_bits = 7;
  const std::uint64_t nodes = depths.size();
  depths.insert(depths.begin(), 0);
  const Subtree root{0, nodes + 1, 3};
  const auto written = [&](const auto& code, std::uint64_t shape_bits) {
    layout::BitWriter out;
    out.put(5, root.at);
    code.write(out, Shape(depths), depths);
    BOOST_REQUIRE_EQUAL(out.size(), root.at + shape_bits + nodes * label_bits);
    return std::move(out).finish();
  };
  const auto check_walk = [&](const auto& fork_at) {
    Depths labels{0};
    read_labels(root, fork_at, 0, labels);
    BOOST_REQUIRE(labels == depths);
  };
  const std::string recursive = written(RecursiveCode{label_bits}, RecursiveCode::shape_bits(nodes));
  check_walk([&](Subtree tree) { return RecursiveCode{label_bits}.fork(recursive, tree); });
  const std::string parentheses = written(ParenthesesCode{label_bits}, 2 * nodes + 1);
  check_walk([&](Subtree tree) { return ParenthesesCode{label_bits}.fork(parentheses, root, tree); });
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_closed_form_of_b_solves_the_recurrence_of_the_thesis) {
  std::vector<std::uint64_t> longest{0, 0};
  for (std::uint64_t nodes = 2; nodes < 1100; ++nodes) {
    std::uint64_t& bits = longest.emplace_back();
    for (std::uint64_t smaller = 0; 2 * smaller < nodes; ++smaller) {
      const std::uint64_t header = 2 * layout::bit_length(smaller + 1);  // 2 ceil(lg(smaller + 2))
      bits = std::max(bits, header + longest[smaller] + longest[nodes - 1 - smaller]);
    }
  }
  for (std::uint64_t nodes = 0; nodes < longest.size(); ++nodes) {
    BOOST_REQUIRE_EQUAL(RecursiveCode::shape_bits(nodes), longest[nodes]);
  }
}

BOOST_AUTO_TEST_CASE(every_tree_takes_b_of_n_bits_or_two_a_node_and_reads_back) {
  for (std::size_t nodes = 0; nodes <= 8; ++nodes) {
    for (const Depths& tree : all_trees(nodes)) check_codes(tree);
  }
  std::mt19937 random(1);
  for (const std::size_t nodes : {63, 64, 1000, 20'000}) {
    Depths tree;
    add_random_tree(tree, random, nodes);
    check_codes(tree);
  }
}

BOOST_AUTO_TEST_CASE(pages_fit_and_are_as_few_on_a_path_as_by_the_rule_of_the_thesis) {
  std::mt19937 random(2);
  for (int round = 0; round < 200; ++round) {
    Depths depths{0};
    add_random_tree(depths, random, random() % 600);
    std::vector<PatLeaf> leaves;
    for (const layout::Depth depth : depths) leaves.push_back({1, depth});
    const std::uint64_t capacity = 2 + random() % 30;
    const std::vector<PatPage> pages = partition(leaves, {1, 1, 1}, capacity);

    const Shape shape(depths);
    const auto most = [&](unsigned) { return capacity - 1; };
    BOOST_REQUIRE_EQUAL(pages.front().height, by_the_thesis(shape, shape.root(), most).height);
    BOOST_REQUIRE_EQUAL(pages.front().suffixes, leaves.size());
    for (const PatPage& page : pages) {
      std::uint64_t held = page.end - page.first;
      for (const std::size_t child : page.children) held -= pages[child].end - pages[child].first - 1;
      BOOST_REQUIRE_EQUAL(page.weight, held);
      BOOST_REQUIRE_LE(held, capacity);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_small_page_is_merged_into_its_parent) {
  // The root has four leaves on its left, which fill a page, and two on its right.
  const std::vector<PatLeaf> leaves{{1, 0}, {1, 2}, {1, 1}, {1, 2}, {1, 0}, {1, 1}};
  const std::vector<PatPage> pages = partition(leaves, {1, 1, 1}, 4);
  BOOST_REQUIRE_EQUAL(pages.size(), 2);
  BOOST_TEST(pages[0].weight == 3);
  BOOST_TEST(pages[1].end == 4);
}

BOOST_AUTO_TEST_CASE(pages_lie_back_to_back_or_alone_or_where_they_first_fit) {
  using Offsets = std::vector<std::uint64_t>;
  const Offsets sizes{60, 70, 30, 21, 90, 10};
  BOOST_CHECK((PageGrid{Placement::unaligned, 100}.place(sizes) == Offsets{0, 60, 130, 160, 181, 271}));
  BOOST_CHECK((PageGrid{Placement::unaligned, 100, 8}.place(sizes) == Offsets{0, 64, 136, 168, 192, 288}));
  BOOST_CHECK((PageGrid{Placement::aligned, 100, 100}.place(sizes) == Offsets{0, 100, 200, 300, 400, 500}));
  BOOST_CHECK((PageGrid{Placement::packed, 100}.place(sizes) == Offsets{0, 100, 60, 170, 200, 90}));
}

}  // namespace twoseek::test
