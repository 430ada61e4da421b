#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace cnrg {

/// Adds up positive weights by a small whole number, and is emptied in time proportional to the
/// numbers met.
class Tally {
 public:
  /// Makes room for the numbers below `bound`.
  void reserve(std::size_t bound) {
    if (weights_.size() >= bound) return;
    weights_.resize(bound, 0);
    met_.resize(bound + 1);
  }

  void add(std::uint32_t item, std::uint32_t weight) {
    met_[count_] = item;
    count_ += weights_[item] == 0 ? 1 : 0;
    weights_[item] += weight;
  }

  void prefetch(std::uint32_t item) const { __builtin_prefetch(&weights_[item]); }

  std::uint32_t weight(std::uint32_t item) const { return weights_[item]; }
  std::size_t size() const { return count_; }

  /// Calls `visit(item, weight)` in the order they were met, and starts afresh.
  template <class Visit>
  void drain(Visit visit) {
    for (std::size_t i = 0; i < count_; ++i) {
      visit(met_[i], weights_[met_[i]]);
      weights_[met_[i]] = 0;
    }
    count_ = 0;
  }

  void clear() {
    drain([](std::uint32_t, std::uint32_t) {});
  }

 private:
  std::vector<std::uint32_t> weights_;
  std::vector<std::uint32_t> met_;
  std::size_t count_ = 0;
};

}  // namespace cnrg
