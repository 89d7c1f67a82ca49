// Herrera and Navarro's CPT-SA: the tree's pages hold no offsets, which stand apart as a suffix array.
//
// A page is its header, its tree in parentheses, a bit for each leaf that is set unless it is a suffix, a bit
// for each of those others that is set in a pointer, and for each pointer a page's place and the suffixes
// below.
#include "mastering/study/builders.hpp"
#include "mastering/study/offset_array.hpp"
#include "mastering/study/paged_tree.hpp"

namespace twoseek::study {
namespace {

struct SaFormat {
  ParenthesesCode code;
  unsigned place_bits = 0;
  unsigned count_bits = 0;

  Weights weights() const {
    const unsigned suffix = 2 + code.label_bits + 1;
    return {suffix, suffix + 1, suffix + 1 + place_bits + count_bits};
  }

  // A tree has one node fewer than leaves.
  std::uint64_t bits(std::uint64_t weight) const { return weight - 1 - code.label_bits; }

  void write(layout::BitWriter& out, const PageContents& page) const {
    using enum PageLeaf::Kind;
    code.write(out, page.shape, page.skips);
    for (const PageLeaf& leaf : page.leaves) out.put(leaf.kind == suffix ? 0 : 1, 1);
    for (const PageLeaf& leaf : page.leaves) {
      if (leaf.kind != suffix) out.put(leaf.kind == pointer ? 1 : 0, 1);
    }
    for (const PageLeaf& leaf : page.leaves) {
      if (leaf.kind != pointer) continue;
      out.put(leaf.value, place_bits);
      out.put(leaf.suffixes, count_bits);
    }
  }
};

class SaPage {
 public:
  SaPage(const SaFormat& format, std::string bytes)
      : format_(format),
        bytes_(std::move(bytes)),
        leaves_(field(bytes_, 0, page_header_bits)),
        others_at_(page_header_bits + format.code.bits(leaves_)),
        kinds_at_(others_at_ + leaves_),
        pointers_at_(kinds_at_ + others_before(leaves_)) {}

  Subtree root() const { return {0, leaves_, page_header_bits}; }
  Fork fork(Subtree tree) const { return format_.code.fork(bytes_, root(), tree); }
  bool is_dummy(std::uint64_t leaf) const { return is_other(leaf) && !is_pointer(leaf); }

  bool is_pointer(std::uint64_t leaf) const {
    return is_other(leaf) && field(bytes_, kinds_at_ + others_before(leaf), 1) == 1;
  }

  std::uint64_t place(std::uint64_t leaf) const {
    return field(bytes_, pointer_at(pointers_before(leaf)), format_.place_bits);
  }

  // On this page and below it.
  std::uint64_t suffixes_before(std::uint64_t leaf) const {
    std::uint64_t suffixes = leaf - others_before(leaf);
    for (std::uint64_t pointer = pointers_before(leaf); pointer-- > 0;) {
      suffixes += field(bytes_, pointer_at(pointer) + format_.place_bits, format_.count_bits);
    }
    return suffixes;
  }

 private:
  bool is_other(std::uint64_t leaf) const { return field(bytes_, others_at_ + leaf, 1) == 1; }
  std::uint64_t others_before(std::uint64_t leaf) const { return count_ones(bytes_, others_at_, leaf); }

  std::uint64_t pointers_before(std::uint64_t leaf) const {
    return count_ones(bytes_, kinds_at_, others_before(leaf));
  }

  std::uint64_t pointer_at(std::uint64_t pointer) const {
    return pointers_at_ + pointer * (format_.place_bits + format_.count_bits);
  }

  SaFormat format_;
  std::string bytes_;
  std::uint64_t leaves_;
  std::uint64_t others_at_;
  std::uint64_t kinds_at_;
  std::uint64_t pointers_at_;
};

class SaSearcher final : public Searcher {
 public:
  SaSearcher(DiscReader disc, const SaFormat& format, const PageGrid& grid, const OffsetArray& array)
      : disc_(std::move(disc)), format_(format), grid_(grid), array_(array), root_(read_page(0)) {}

  bool find(const Query& query) override { return count(query) > 0; }

  std::uint64_t count(const Query& query) override {
    std::optional<layout::Key> key = disc_.key(query);
    if (!key) return 0;
    Descent descent(std::move(*key), format_.code.label_bits);
    SaPage page = root_;
    for (std::uint64_t rank = 0;;) {
      const Subtree tree = descent.through(page);
      const std::uint64_t before = page.suffixes_before(tree.first);
      rank += before;
      if (!descent.has_bits_left() || !page.is_pointer(tree.first)) {
        if (!disc_.occurs_in({array_.read(disc_, rank), 1}, query)) return 0;
        return page.suffixes_before(tree.end()) - before;
      }
      page = read_page(page.place(tree.first) * grid_.unit);
    }
  }

 private:
  SaPage read_page(std::uint64_t offset) const {
    const ByteRange access = grid_.access(offset);
    return {format_, disc_.read_index(access).substr(offset - access.offset)};
  }

  DiscReader disc_;
  SaFormat format_;
  PageGrid grid_;
  OffsetArray array_;
  SaPage root_;
};

}  // namespace

Structure build_cpt_sa(const SortedText& sorted, const TreeOptions& options) {
  const Text& text = sorted.text;
  const SkipField& skip = choose_skip_field(sorted, options.skip_bits, 3, 4);
  const auto format_of = [&](unsigned bits) {
    return SaFormat{{skip.bits}, bits, layout::bit_length(text.points)};
  };
  const auto page_format = [&](unsigned bits) {
    const SaFormat format = format_of(bits);
    return PageFormat{format.weights(), std::bind_front(&SaFormat::bits, format),
                      std::bind_front(&SaFormat::write, format)};
  };
  const auto file = std::make_shared<mastering::ScratchFile>(text.temp);
  PagedTree tree =
      write_paged_tree(with_overflow_nodes(sorted.suffixes, skip, sorted.memory), options.placement,
                       options.page_size, text.offset_bits(), page_format, *file);
  const OffsetArray array(sorted.suffixes.offsets, text.offset_bits(), options.page_size, *file);
  tree.sizes.index_bytes = file->size();
  tree.sizes.waste_bytes += array.waste_bytes();
  tree.sizes.text_bytes = text.size();
  tree.sizes.skip_bits = skip.bits;
  return {tree.sizes, make_disc(text, file),
          [&text, format = format_of(tree.pointer_bits), grid = tree.grid,
           array](std::shared_ptr<Device> device) {
            return std::make_unique<SaSearcher>(DiscReader(text, std::move(device)), format, grid, array);
          }};
}

}  // namespace twoseek::study
