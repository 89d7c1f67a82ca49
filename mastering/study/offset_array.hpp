// A suffix array on disc: offsets of as many bits as the text needs, in pages that no offset straddles.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "mastering/study/disc.hpp"

namespace twoseek::study {

class OffsetArray {
 public:
  // Appends the array to the file.
  OffsetArray(std::span<const std::uint32_t> offsets, unsigned bits, std::uint64_t page_size,
              mastering::ScratchFile& file);

  std::uint64_t size() const { return size_; }
  std::uint64_t pages() const { return (size_ + per_page_ - 1) / per_page_; }
  std::uint64_t waste_bytes() const { return waste_bytes_; }

  ByteRange page_of(std::uint64_t rank) const { return {start_ + rank / per_page_ * page_size_, page_size_}; }
  std::uint64_t offset_in(std::string_view page, std::uint64_t rank) const;

  // Reads no more than the one offset.
  std::uint64_t read(const DiscReader& disc, std::uint64_t rank) const;

 private:
  std::uint64_t start_;
  std::uint64_t size_;
  unsigned bits_;
  std::uint64_t page_size_;
  std::uint64_t per_page_;
  std::uint64_t waste_bytes_ = 0;
};

}  // namespace twoseek::study
