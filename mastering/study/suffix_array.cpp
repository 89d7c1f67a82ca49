// A plain suffix array with binary search. A step reads a page of the array, unless this query has read it
// already, and then the text.
#include <algorithm>
#include <map>

#include "mastering/study/builders.hpp"
#include "mastering/study/offset_array.hpp"

namespace twoseek::study {
namespace {

class ArraySearcher final : public Searcher {
 public:
  ArraySearcher(DiscReader disc, const OffsetArray& array) : disc_(std::move(disc)), array_(array) {}

  bool find(const Query& query) override { return !narrow(query).empty(); }

  std::uint64_t count(const Query& query) override {
    const Ranks ranks = narrow(query);
    if (ranks.empty()) return 0;
    const std::uint64_t first = first_above({ranks.first, ranks.middle()}, query, -1);
    return first_above({ranks.middle() + 1, ranks.end}, query, 0) - first;
  }

 private:
  struct Ranks {
    std::uint64_t first = 0;
    std::uint64_t end = 0;

    bool empty() const { return first == end; }
    std::uint64_t middle() const { return (first + end) / 2; }
    Ranks half(bool lower) const { return lower ? Ranks{first, middle()} : Ranks{middle() + 1, end}; }
  };

  // Halves the array until its middle matches or nothing is left.
  Ranks narrow(const Query& query) {
    pages_.clear();
    Ranks ranks{0, disc_.key(query) ? array_.size() : 0};
    while (!ranks.empty()) {
      const int order = compare(ranks.middle(), query);
      if (order == 0) break;
      ranks = ranks.half(order > 0);
    }
    return ranks;
  }

  std::uint64_t first_above(Ranks ranks, const Query& query, int order) {
    while (!ranks.empty()) ranks = ranks.half(compare(ranks.middle(), query) > order);
    return ranks.first;
  }

  // -1 for a suffix before those that start with the phrase, 0 for one of them, 1 for one after.
  int compare(std::uint64_t rank, const Query& query) {
    const ByteRange range = array_.page_of(rank);
    std::string& page = pages_[range.offset];
    if (page.empty()) page = disc_.read_index(range);
    const std::string text = disc_.read_text({array_.offset_in(page, rank), query.folded.size()});
    return std::clamp(text.compare(query.folded), -1, 1);
  }

  DiscReader disc_;
  OffsetArray array_;
  std::map<std::uint64_t, std::string> pages_;
};

}  // namespace

Structure build_suffix_array(const SortedText& sorted, std::uint64_t page_size) {
  const Text& text = sorted.text;
  const auto file = std::make_shared<mastering::ScratchFile>(text.temp);
  const OffsetArray array(sorted.suffixes.offsets, text.offset_bits(), page_size, *file);
  return {{.index_bytes = file->size(),
           .waste_bytes = array.waste_bytes(),
           .text_bytes = text.size(),
           .pages = array.pages()},
          make_disc(text, file),
          [&text, array](std::shared_ptr<Device> device) {
            return std::make_unique<ArraySearcher>(DiscReader(text, std::move(device)), array);
          }};
}

}  // namespace twoseek::study
