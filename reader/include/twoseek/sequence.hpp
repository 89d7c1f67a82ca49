// A lazy range: results are worked out, and the device is read, only as they are asked for.
#pragma once

#include <cstddef>
#include <functional>
#include <iterator>
#include <optional>
#include <utility>

namespace twoseek {

// Can be walked once, by one thread. It keeps its archive alive.
template <class T>
class Sequence {
 public:
  class Iterator {
   public:
    using value_type = T;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(Sequence* sequence) : sequence_(sequence) { ++*this; }

    T& operator*() const { return *sequence_->current_; }
    T* operator->() const { return &**this; }
    Iterator& operator++() {
      sequence_->current_ = sequence_->next();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !sequence_->current_; }

   private:
    Sequence* sequence_ = nullptr;
  };

  explicit Sequence(std::function<std::optional<T>()> produce) : produce_(std::move(produce)) {}

  // The next result, or nothing at the end.
  std::optional<T> next() { return produce_(); }

  Iterator begin() { return Iterator(this); }
  std::default_sentinel_t end() const { return {}; }

 private:
  std::function<std::optional<T>()> produce_;
  std::optional<T> current_;
};

}  // namespace twoseek
