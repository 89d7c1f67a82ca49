// Keeps the pages, blocks and tables used last, up to a number of bytes.
#pragma once

#include <array>
#include <cstdint>
#include <list>
#include <map>
#include <memory>
#include <mutex>

namespace twoseek::core {

// Safe to use from several threads. A value lives on for as long as a query holds it.
class Cache {
 public:
  using Key = std::array<std::uint64_t, 5>;
  using Value = std::shared_ptr<const void>;

  explicit Cache(std::uint64_t capacity) : capacity_(capacity) {}

  Value find(const Key& key);
  void insert(const Key& key, Value value, std::uint64_t bytes);
  void clear();

 private:
  struct Slot {
    Key key;
    Value value;
    std::uint64_t bytes;
  };

  std::mutex mutex_;
  std::uint64_t capacity_;
  std::uint64_t bytes_ = 0;
  std::list<Slot> slots_;  // the most recent first
  std::map<Key, std::list<Slot>::iterator> by_key_;
};

}  // namespace twoseek::core
