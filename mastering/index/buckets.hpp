// All suffixes, dealt into ranges of keys in a scratch file, and the packed text that they point into.
#pragma once

#include <cstdint>
#include <vector>

#include "mastering/index/folded_text.hpp"
#include "mastering/index/plan.hpp"
#include "mastering/index/sorter.hpp"

namespace twoseek::mastering {

class Buckets {
 public:
  Buckets(const FoldedText& text, const layout::PrefixCode& alphabet, const SortPlan& plan,
          const std::filesystem::path& temp, const Progress& progress);

  std::size_t size() const { return buckets_.size(); }
  std::uint64_t suffixes(std::size_t bucket) const { return buckets_[bucket].suffixes; }
  std::uint64_t key_bytes(std::size_t bucket) const { return buckets_[bucket].key_bytes; }

  // Safe to call from several threads.
  Suffixes read(std::size_t bucket) const;

  const ScratchFile& packed_text() const { return packed_text_; }

 private:
  // A bucket's runs are chained backwards through the file, so that memory does not grow with them.
  struct Link {
    std::uint64_t offset = 0;
    std::uint64_t records = 0;
  };

  struct Bucket {
    std::vector<std::uint64_t> buffer;
    std::uint64_t start = 0;  // of the latest suffix
    layout::Piece piece = 0;
    std::uint64_t suffixes = 0;
    std::uint64_t key_bytes = 0;
    Link last_run;
  };

  void add(Bucket& bucket, Place place, layout::Piece piece);
  void flush(Bucket& bucket);

  std::size_t buffer_records_;
  ScratchFile packed_text_;
  ScratchFile runs_;
  std::vector<Bucket> buckets_;
};

}  // namespace twoseek::mastering
