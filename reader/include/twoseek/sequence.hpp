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

    T& operator*() const { return sequence_->current_; }
    T* operator->() const { return &**this; }
    Iterator& operator++() {
      if (!sequence_->fill_(sequence_->current_)) sequence_ = nullptr;
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return sequence_ == nullptr; }

   private:
    Sequence* sequence_ = nullptr;
  };

  // `produce` gives the next result, or nothing at the end.
  explicit Sequence(std::function<std::optional<T>()> produce)
      : fill_([produce = std::move(produce)](T& into) {
          std::optional<T> result = produce();
          if (result) into = std::move(*result);
          return result.has_value();
        }) {}

  // `fill` overwrites an earlier result, whose memory it can use again, and is false at the end.
  explicit Sequence(std::function<bool(T&)> fill) : fill_(std::move(fill)) {}

  Sequence(Sequence&&) noexcept = default;
  Sequence& operator=(Sequence&&) noexcept = default;

  // The next result, or nothing at the end.
  std::optional<T> next() {
    T result{};
    if (!fill_(result)) return std::nullopt;
    return result;
  }

  Iterator begin() { return Iterator(this); }
  std::default_sentinel_t end() const { return {}; }

 private:
  std::function<bool(T&)> fill_;
  T current_{};
};

}  // namespace twoseek
