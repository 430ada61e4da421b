#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cnrg {

/// Items grouped by a small whole number, in two flat arrays.
template <class T>
class Buckets {
 public:
  Buckets() = default;

  /// A stable counting sort. `list(put)` must call `put(bucket, item)` for every item, and is
  /// run twice: to count and to fill.
  template <class List>
  Buckets(std::size_t count, List list) : starts_(count + 2, 0) {
    list([&](std::size_t bucket, const T&) { ++starts_[bucket + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    list([&](std::size_t bucket, const T& item) { items_[starts_[bucket + 1]++] = item; });
    starts_.pop_back();
  }

  std::size_t size() const { return starts_.size() - 1; }

  std::span<T> operator[](std::size_t bucket) {
    return {items_.data() + starts_[bucket], items_.data() + starts_[bucket + 1]};
  }
  std::span<const T> operator[](std::size_t bucket) const {
    return {items_.data() + starts_[bucket], items_.data() + starts_[bucket + 1]};
  }

  /// All items, bucket after bucket, and where a bucket starts among them.
  const std::vector<T>& items() const& { return items_; }
  std::vector<T> items() && { return std::move(items_); }
  std::uint32_t start(std::size_t bucket) const { return starts_[bucket]; }

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<T> items_;
};

}  // namespace cnrg
