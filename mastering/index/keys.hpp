// Brings the keys of some buckets into memory: the whole packed text where it fits, or else only those keys.
#pragma once

#include <cstddef>
#include <span>

#include "mastering/index/sorter.hpp"
#include "mastering/scratch/scratch_file.hpp"

namespace twoseek::mastering {

// Packed text in memory. It asks for huge pages, since the sort reads it at random, and is given back to the
// system at once when it goes.
class KeyMemory {
 public:
  explicit KeyMemory(std::size_t size);
  KeyMemory(const KeyMemory&) = delete;
  KeyMemory& operator=(const KeyMemory&) = delete;
  ~KeyMemory();

  char* data() const { return data_; }

 private:
  std::size_t size_;
  char* data_;
};

// Copies the keys end to end, in one forward pass over the file, and points the suffixes at the copies.
void gather_keys(const ScratchFile& packed_text, std::span<Suffixes> buckets, const KeyMemory& into);

}  // namespace twoseek::mastering
