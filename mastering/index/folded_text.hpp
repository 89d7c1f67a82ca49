// The folded text of all documents, end to end in a scratch file.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "layout/fold.hpp"
#include "layout/tree.hpp"
#include "mastering/scratch/scratch_file.hpp"

namespace twoseek::mastering {

class FoldedText {
 public:
  FoldedText(layout::Mode mode, const std::filesystem::path& temp) : mode_(mode), file_(temp) {}

  void add_piece(std::string_view folded);

  // Returns the document's index points.
  std::uint64_t end_document();

  // Call once all is added.
  void finish();

  // The byte before `offset`, then up to `size` bytes from it on.
  std::string read_with_previous(std::uint64_t offset, std::uint64_t size) const;

  // Gives the scratch space back.
  void discard_bytes() { file_.clear(); }

  layout::Mode mode() const { return mode_; }
  std::uint64_t size() const { return size_; }
  std::uint64_t points() const { return points_; }
  std::span<const std::uint64_t> byte_counts() const { return byte_counts_; }
  const std::vector<std::uint64_t>& piece_starts() const { return piece_starts_; }

 private:
  void append(std::string_view folded);

  layout::Mode mode_;
  ScratchFile file_;
  std::string unwritten_{layout::document_end};  // so that every byte has one before it
  std::uint64_t size_ = 0;
  std::uint64_t points_ = 0;
  std::array<std::uint64_t, 256> byte_counts_{};
  std::vector<std::uint64_t> piece_starts_;
};

}  // namespace twoseek::mastering
