// A compact list of entries, sorted by path.
#pragma once

#include <cstdint>
#include <deque>
#include <memory_resource>
#include <string_view>

#include "mastering/sources/sources.hpp"

namespace twoseek::mastering {

// Where an entry came from.
struct Provenance {
  std::uint32_t source = 0;
  std::uint64_t key = 0;  // means something to that source's Origin
};

// An entry costs 48 bytes and its path. Nothing is ever reallocated, so that is the peak too.
class Listing {
 public:
  void add(const SourceEntry& entry, Provenance provenance);

  // Notes that something at this path was left out, so the folder above it is not an empty one.
  void add_absent(std::string_view path);

  // Sorts the entries and makes them a tree: of two that cannot both be in it, the one added later stays.
  void settle(const Warn& warn);

  std::size_t size() const { return items_.size(); }
  SourceEntry entry(std::size_t number) const;
  Provenance provenance(std::size_t number) const { return {items_[number].source, items_[number].key}; }

 private:
  struct Item {
    const char* text;    // the path, then a link's target
    std::uint64_t size;  // of a file or of a link's target
    std::int64_t modified;
    std::uint64_t key;
    std::uint32_t path_size;
    std::uint32_t source;
    std::uint32_t arrival;
    std::uint8_t kind;
    bool executable;
    bool dropped;

    std::string_view path() const { return {text, path_size}; }
    bool is_folder() const { return Document::Kind{kind} == Document::Kind::empty_folder; }
  };

  void drop_duplicates(const Warn& warn);
  void drop_false_leaves(const Warn& warn);

  std::pmr::monotonic_buffer_resource names_;
  std::deque<Item> items_;
};

}  // namespace twoseek::mastering
