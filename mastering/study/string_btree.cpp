// A static String B-tree: full nodes, each one page with a compact Patricia tree over its keys.
//
// The lowest level has every suffix, and each level above has the first key of every node below. A node is
// its tree in parentheses, labelled with depths wide enough to need no overflow nodes, then its keys'
// offsets. All nodes but a level's last have the same number of keys, so there are no pointers and no counts.
#include <algorithm>

#include "mastering/study/builders.hpp"
#include "mastering/study/disc.hpp"

namespace twoseek::study {
namespace {

struct BTreeLevel {
  std::uint64_t start = 0;  // in the index
  std::uint64_t keys = 0;
};

struct BTreeLayout {
  ParenthesesCode code;
  unsigned offset_bits = 0;
  std::uint64_t page_size = 0;
  std::vector<BTreeLevel> levels;  // from the lowest

  std::uint64_t fanout() const { return 8 * page_size / (2 + code.label_bits + offset_bits); }
};

class BTreeSearcher final : public Searcher {
 public:
  BTreeSearcher(DiscReader disc, BTreeLayout layout)
      : disc_(std::move(disc)),
        layout_(std::move(layout)),
        root_(disc_.read_index({layout_.levels.back().start, layout_.page_size})) {}

  bool find(const Query& query) override { return matches(query, true) > 0; }
  std::uint64_t count(const Query& query) override { return matches(query, false); }

 private:
  // The keys of one level that start with the phrase; if there are none, the place where they would be.
  struct Keys {
    std::uint64_t first = 0;
    std::uint64_t end = 0;
  };

  std::uint64_t matches(const Query& query, bool any_will_do) const {
    const std::optional<layout::Key> key = disc_.key(query);
    if (!key) return 0;
    std::size_t level = layout_.levels.size() - 1;
    Keys keys = search_node(level, 0, query, *key);
    while (level-- > 0 && (!any_will_do || keys.end == keys.first)) {
      const Keys low = keys.first == 0 ? Keys{} : search_node(level, keys.first - 1, query, *key);
      const Keys high = keys.end == keys.first ? low : search_node(level, keys.end - 1, query, *key);
      keys = {low.first, high.end};
    }
    return keys.end - keys.first;
  }

  // The blind search leads to a key that shares most with the phrase. One read of the text tells how much.
  Keys search_node(std::size_t level, std::uint64_t node, const Query& query, const layout::Key& key) const {
    const std::uint64_t before = node * layout_.fanout();
    const Subtree root{0, std::min(layout_.fanout(), layout_.levels[level].keys - before), 0};
    const std::string page =
        level + 1 == layout_.levels.size()
            ? root_
            : disc_.read_index({layout_.levels[level].start + node * layout_.page_size, layout_.page_size});
    const auto descend = [&](std::size_t bits) {
      Subtree tree = root;
      while (tree.leaves > 1) {
        const Fork fork = layout_.code.fork(page, root, tree);
        if (fork.label >= bits) break;
        tree = key.bit(fork.label) ? fork.right : fork.left;
      }
      return tree;
    };
    const Subtree blind = descend(key.bits);
    const std::uint64_t offset =
        field(page, layout_.code.bits(root.leaves) + blind.first * layout_.offset_bits, layout_.offset_bits);
    const layout::Key found = *disc_.key({.folded = disc_.read_text({offset, query.folded.size()})});
    std::size_t shared = 0;
    // The text ends with a mark that no phrase has, so `found` differs before it runs out.
    while (shared < key.bits && key.bit(shared) == found.bit(shared)) ++shared;
    if (shared == key.bits) return {before + blind.first, before + blind.end()};
    const Subtree beside = descend(shared);
    const std::uint64_t place = before + (key.bit(shared) ? beside.end() : beside.first);
    return {place, place};
  }

  DiscReader disc_;
  BTreeLayout layout_;
  std::string root_;
};

// Appends a node for each `fanout` keys, and returns the keys of the level above.
Suffixes write_level(const Suffixes& keys, const BTreeLayout& tree, mastering::ScratchFile& file,
                     Sizes& sizes) {
  Suffixes above;
  layout::Depth least = 0;  // within the node before
  for (std::uint64_t first = 0; first < keys.offsets.size(); first += tree.fanout()) {
    const std::uint64_t count = std::min(tree.fanout(), keys.offsets.size() - first);
    const auto depths = std::span(keys.depths).subspan(first, count);
    above.offsets.push_back(keys.offsets[first]);
    above.depths.push_back(std::min(least, depths.front()));
    if (count > 1) least = std::ranges::min(depths.subspan(1));

    layout::BitWriter out;
    tree.code.write(out, layout::Shape({depths.begin(), depths.end()}), depths);
    for (const std::uint32_t offset : std::span(keys.offsets).subspan(first, count)) {
      out.put(offset, tree.offset_bits);
    }
    std::string node = std::move(out).finish();
    sizes.resident_bytes = node.size();  // the root is the last
    sizes.waste_bytes += tree.page_size - node.size();
    ++sizes.pages;
    node.resize(tree.page_size);
    file.append(node);
  }
  return above;
}

}  // namespace

Structure build_string_btree(const SortedText& sorted, std::uint64_t page_size) {
  const Text& text = sorted.text;
  BTreeLayout tree{
      {layout::bit_length(std::ranges::max(sorted.suffixes.depths))}, text.offset_bits(), page_size};
  const auto file = std::make_shared<mastering::ScratchFile>(text.temp);
  Sizes sizes{.text_bytes = text.size(), .skip_bits = tree.code.label_bits};
  const auto add_level = [&](const Suffixes& keys) {
    tree.levels.push_back({file->size(), keys.offsets.size()});
    return write_level(keys, tree, *file, sizes);
  };
  for (Suffixes keys = add_level(sorted.suffixes); keys.offsets.size() > 1;) keys = add_level(keys);
  sizes.index_bytes = file->size();
  sizes.height = tree.levels.size();
  return {sizes, make_disc(text, file), [&text, tree](std::shared_ptr<Device> device) {
            return std::make_unique<BTreeSearcher>(DiscReader(text, std::move(device)), tree);
          }};
}

}  // namespace twoseek::study
