// The folded text of all documents.
#include "mastering/index/folded_text.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace twoseek::mastering {

void FoldedText::append(std::string_view folded) {
  for (const char byte : folded) ++byte_counts_[static_cast<std::uint8_t>(byte)];
  size_ += folded.size();
  unwritten_ += folded;
  if (unwritten_.size() >= 256 << 10) finish();
}

void FoldedText::add_piece(std::string_view folded) {
  piece_starts_.push_back(size_);
  append(folded);
}

std::uint64_t FoldedText::end_document() {
  append({&layout::document_end, 1});
  // Each word ends in one space, and each character in one byte below 0x80.
  const std::uint64_t points = mode_ == layout::Mode::words
                                   ? byte_counts_[' ']
                                   : std::accumulate(&byte_counts_[1], &byte_counts_[0x80], std::uint64_t{0});
  return points - std::exchange(points_, points);
}

void FoldedText::finish() {
  file_.append(unwritten_);
  unwritten_.clear();
}

std::string FoldedText::read_with_previous(std::uint64_t offset, std::uint64_t size) const {
  return file_.read(offset, 1 + std::min(size, size_ - offset));
}

}  // namespace twoseek::mastering
