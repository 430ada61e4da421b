#pragma once

#include <any>
#include <map>
#include <mutex>
#include <optional>
#include <string_view>

#include "core/cancel.hpp"

namespace cnrg {

/// A value computed by the first thread that asks for it. If that throws, the next one tries.
/// Which job that is depends on scheduling, so none is charged for the work or the wait: `compute`
/// gets a time limit of its own.
template <class T>
class Lazy {
 public:
  template <class Compute>
  const T& get(const Cancel& cancel, Compute compute) const {
    const auto start = Cancel::Clock::now();
    std::unique_lock lock(mutex_, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::milliseconds(20))) {
      if (cancel.requested()) throw Cancelled();
    }
    if (!value_) value_.emplace(compute(cancel.afresh()));
    cancel.excuse(Cancel::Clock::now() - start);
    return *value_;
  }

 private:
  mutable std::timed_mutex mutex_;
  mutable std::optional<T> value_;
};

/// Lazy values of any type, by a name that outlives them.
class Cache {
 public:
  template <class Compute>
  const auto& get(std::string_view name, const Cancel& cancel, Compute compute) const {
    std::unique_lock lock(mutex_);
    const Lazy<std::any>& value = values_[name];
    lock.unlock();
    return std::any_cast<const decltype(compute(cancel))&>(value.get(cancel, compute));
  }

 private:
  mutable std::mutex mutex_;
  mutable std::map<std::string_view, Lazy<std::any>> values_;
};

}  // namespace cnrg
