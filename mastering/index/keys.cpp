// Memory for keys, and gathering them into it.
#include "mastering/index/keys.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstring>
#include <new>

namespace twoseek::mastering {
namespace {

constexpr std::uint64_t window_size = 256 << 10;
constexpr std::uint64_t most_key_bytes = 256;

// With fewer keys in a window, a read for each is cheaper. That caps the cost of a key, so that time stays
// linear in the text however many passes there are.
constexpr std::size_t dense_keys = 48;

struct Cursor {
  std::span<Place> left;
  std::uint64_t written;
  std::size_t in_window = 0;
};

}  // namespace

KeyMemory::KeyMemory(std::size_t size) : size_(size + packed_slack) {
  void* memory = ::mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  ::madvise(memory, size_, MADV_HUGEPAGE);
  data_ = static_cast<char*>(memory);
}

KeyMemory::~KeyMemory() { ::munmap(data_, size_); }

void gather_keys(const ScratchFile& packed_text, std::span<Suffixes> buckets, const KeyMemory& into) {
  std::vector<Cursor> cursors;
  std::uint64_t size = 0;
  for (Suffixes& bucket : buckets) {
    cursors.push_back({bucket.places, size});
    for (const Place place : bucket.places) size += place.bytes();
  }
  std::string window(window_size + most_key_bytes, '\0');
  for (std::uint64_t offset = 0; offset < packed_text.size(); offset += window_size) {
    std::size_t keys = 0;
    for (Cursor& cursor : cursors) {
      const auto is_later = [&](Place place) { return place.start() / 8 >= offset + window_size; };
      keys += cursor.in_window = std::ranges::find_if(cursor.left, is_later) - cursor.left.begin();
    }
    const bool dense = keys >= dense_keys;
    if (dense)
      packed_text.read(offset, std::span(window).first(std::min(window.size(), packed_text.size() - offset)));
    for (Cursor& cursor : cursors) {
      for (Place& place : cursor.left.first(cursor.in_window)) {
        const std::span copy(into.data() + cursor.written, place.bytes());
        if (dense) {
          std::memcpy(copy.data(), window.data() + (place.start() / 8 - offset), copy.size());
        } else {
          packed_text.read(place.start() / 8, copy);
        }
        place = {8 * cursor.written + place.start() % 8, place.length()};
        cursor.written += copy.size();
      }
      cursor.left = cursor.left.subspan(cursor.in_window);
    }
  }
}

}  // namespace twoseek::mastering
