// Clark and Munro's Compact Pat Tree of 1996 (thesis, section 4.3).
//
// A page is its header, its tree in the recursive code, and for each leaf a flag and a value: a page's place,
// or a suffix's offset less some low bits, or all ones in a dummy. Pointers carry no counts, so an exact
// count reads every page below the phrase.
#include "mastering/study/builders.hpp"
#include "mastering/study/disc.hpp"
#include "mastering/study/paged_tree.hpp"

namespace twoseek::study {
namespace {

struct CptFormat {
  RecursiveCode code;
  unsigned value_bits = 0;
  unsigned truncated_bits = 0;

  // Three bits bound a node's share of the shape.
  unsigned leaf_weight() const { return 3 + code.label_bits + 1 + value_bits; }
  std::uint64_t bits(std::uint64_t leaves) const { return code.bits(leaves) + leaves * (1 + value_bits); }
  std::uint64_t dummy() const { return (std::uint64_t{1} << value_bits) - 1; }

  void write(layout::BitWriter& out, const PageContents& page) const {
    code.write(out, page.shape, page.skips);
    for (const PageLeaf& leaf : page.leaves) {
      switch (leaf.kind) {
        case PageLeaf::Kind::suffix:
          out.put(leaf.value >> truncated_bits, 1 + value_bits);
          break;
        case PageLeaf::Kind::dummy:
          out.put(dummy(), 1 + value_bits);
          break;
        case PageLeaf::Kind::pointer:
          out.put(dummy() + 1 + leaf.value, 1 + value_bits);
          break;
      }
    }
  }
};

class CptPage {
 public:
  // `bytes` may go on past the page.
  CptPage(const CptFormat& format, std::string_view bytes)
      : format_(format),
        leaves_(field(bytes, 0, page_header_bits)),
        values_at_(page_header_bits + format.code.bits(leaves_)),
        bytes_(bytes.substr(0, size_of(format, bytes))) {}

  static std::uint64_t size_of(const CptFormat& format, std::string_view header) {
    return (page_header_bits + format.bits(field(header, 0, page_header_bits)) + 7) / 8;
  }

  Subtree root() const { return {0, leaves_, page_header_bits}; }
  Fork fork(Subtree tree) const { return format_.code.fork(bytes_, tree); }
  bool is_dummy(std::uint64_t number) const { return leaf(number).kind == PageLeaf::Kind::dummy; }

  PageLeaf leaf(std::uint64_t number) const {
    const unsigned bits = 1 + format_.value_bits;
    const std::uint64_t value = field(bytes_, values_at_ + number * bits, bits);
    if (value > format_.dummy()) return {PageLeaf::Kind::pointer, value & format_.dummy()};
    return {value == format_.dummy() ? PageLeaf::Kind::dummy : PageLeaf::Kind::suffix, value};
  }

 private:
  CptFormat format_;
  std::uint64_t leaves_;
  std::uint64_t values_at_;
  std::string bytes_;
};

class CptSearcher final : public Searcher {
 public:
  CptSearcher(DiscReader disc, const CptFormat& format, const PageGrid& grid)
      : disc_(std::move(disc)),
        format_(format),
        grid_(grid),
        root_(format, disc_.read_index(grid.access(0))) {}

  bool find(const Query& query) override { return search(query).has_value(); }

  std::uint64_t count(const Query& query) override {
    const std::optional<Locus> locus = search(query);
    return locus ? suffixes_below(locus->page, locus->tree) : 0;
  }

 private:
  struct Locus {
    CptPage page;
    Subtree tree;
  };

  std::optional<Locus> search(const Query& query) {
    std::optional<layout::Key> key = disc_.key(query);
    if (!key) return std::nullopt;
    held_.clear();
    Descent descent(std::move(*key), format_.code.label_bits);
    Locus locus{root_, descent.through(root_)};
    while (locus.tree.leaves == 1 && locus.page.leaf(locus.tree.first).kind == PageLeaf::Kind::pointer) {
      locus.page = read_page(locus.page.leaf(locus.tree.first));
      locus.tree = descent.through(locus.page);
    }
    // If the phrase occurs at all, it does at every leaf of the subtree; so any match near one will do.
    const std::uint64_t stride = std::uint64_t{1} << format_.truncated_bits;
    if (!disc_.occurs_in({some_value(locus.page, locus.tree) * stride, stride}, query)) return std::nullopt;
    return locus;
  }

  // That of a suffix on this page, if there is one. A last leaf is never a dummy.
  std::uint64_t some_value(const CptPage& page, Subtree tree) {
    for (std::uint64_t number = tree.first; number < tree.end(); ++number) {
      if (const PageLeaf leaf = page.leaf(number); leaf.kind == PageLeaf::Kind::suffix) return leaf.value;
    }
    const CptPage child = read_page(page.leaf(tree.end() - 1));
    return some_value(child, child.root());
  }

  std::uint64_t suffixes_below(const CptPage& page, Subtree tree) {
    std::uint64_t suffixes = 0;
    for (std::uint64_t number = tree.first; number < tree.end(); ++number) {
      const PageLeaf leaf = page.leaf(number);
      if (leaf.kind == PageLeaf::Kind::suffix) ++suffixes;
      if (leaf.kind != PageLeaf::Kind::pointer) continue;
      const CptPage child = read_page(leaf);
      suffixes += suffixes_below(child, child.root());
    }
    return suffixes;
  }

  // The latest read often holds some or all of the next page, and that is not read again.
  CptPage read_page(const PageLeaf& pointer) {
    const std::uint64_t offset = pointer.value * grid_.unit;
    const ByteRange access = grid_.access(offset);
    const std::string_view page = held_from(offset);
    if (8 * page.size() < page_header_bits || page.size() < CptPage::size_of(format_, page)) {
      held_ = std::string(held_from(access.offset));
      held_ += disc_.read_index({access.offset + held_.size(), access.size - held_.size()});
      held_offset_ = access.offset;
    }
    return {format_, held_from(offset)};
  }

  std::string_view held_from(std::uint64_t offset) const {
    if (offset < held_offset_ || offset - held_offset_ > held_.size()) return {};
    return std::string_view(held_).substr(offset - held_offset_);
  }

  DiscReader disc_;
  CptFormat format_;
  PageGrid grid_;
  CptPage root_;
  std::string held_;
  std::uint64_t held_offset_ = 0;
};

}  // namespace

Structure build_cpt(const SortedText& sorted, const TreeOptions& options) {
  const Text& text = sorted.text;
  const unsigned least_bits = layout::bit_length(((text.size() - 1) >> options.truncated_bits) + 1);
  const SkipField& skip = choose_skip_field(sorted, options.skip_bits, 4 + least_bits, 4 + least_bits);
  const auto format_of = [&](unsigned bits) { return CptFormat{{skip.bits}, bits, options.truncated_bits}; };
  const auto page_format = [&](unsigned bits) {
    const CptFormat format = format_of(bits);
    const unsigned each = format.leaf_weight();
    return PageFormat{{each, each, each},
                      [format, each](std::uint64_t weight) { return format.bits(weight / each); },
                      std::bind_front(&CptFormat::write, format)};
  };
  const auto file = std::make_shared<mastering::ScratchFile>(text.temp);
  PagedTree tree = write_paged_tree(with_overflow_nodes(sorted.suffixes, skip, sorted.memory),
                                    options.placement, options.page_size, least_bits, page_format, *file);
  tree.sizes.text_bytes = text.size();
  tree.sizes.skip_bits = skip.bits;
  return {tree.sizes, make_disc(text, file),
          [&text, format = format_of(tree.pointer_bits), grid = tree.grid](std::shared_ptr<Device> device) {
            return std::make_unique<CptSearcher>(DiscReader(text, std::move(device)), format, grid);
          }};
}

}  // namespace twoseek::study
