// The text that the papers' structures index: all documents folded as twoseek folds them, uncompressed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "layout/fold.hpp"
#include "layout/prefix_code.hpp"
#include "mastering/store/loader.hpp"
#include "mastering/study/structure.hpp"

namespace twoseek::study {

// It opens with a document's end, so no suffix has offset 0 and each has a byte before it.
struct Text {
  layout::Mode mode = layout::Mode::words;
  std::filesystem::path temp;
  std::shared_ptr<mastering::ScratchFile> file;
  std::vector<std::uint32_t> document_ends;  // one past each mark
  std::vector<std::string> paths;            // of those documents
  std::uint64_t points = 0;
  layout::PrefixCode alphabet;  // the papers' compact code: in the order of the bytes, and of one width
  unsigned symbol_bits = 0;

  std::uint64_t size() const { return file->size(); }
  unsigned offset_bits() const { return layout::bit_length(size()); }

  // With the mark that ends it.
  ByteRange document(std::size_t number) const {
    const std::uint32_t start = number == 0 ? 1 : document_ends[number - 1];
    return {start, document_ends[number] - start};
  }

  // Cut short at the end of the text.
  std::string read(std::uint64_t offset, std::uint64_t bytes) const {
    return file->read(offset, std::min(bytes, size() - offset));
  }
};

// Throws Error if there is nothing to index, or too much for offsets of 31 bits.
Text fold_text(const mastering::Sources& sources, const mastering::LoadOptions& options);

// Throws Error for a phrase that is empty once folded, or longer than a key.
Query make_query(IndexKind index, std::string typed);

}  // namespace twoseek::study
