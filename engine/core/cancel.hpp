#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>

namespace cnrg {

/// The work was told to stop. This is no fault of the job, so nothing is recorded.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("stopped") {}
};

/// The work passed its deadline.
class TimedOut : public std::runtime_error {
 public:
  TimedOut() : std::runtime_error("passed its time limit") {}
};

/// Lets a long computation be stopped from outside. The default one never stops anything.
class Cancel {
 public:
  using Clock = std::chrono::steady_clock;

  Cancel() = default;
  /// The time limit runs from now, and copies share it.
  explicit Cancel(const std::atomic<bool>& stop, std::optional<Clock::duration> limit = {})
      : stop_(&stop), limit_(limit) {
    if (limit) deadline_ = std::make_shared<std::atomic<Clock::time_point>>(Clock::now() + *limit);
  }

  bool requested() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }
  bool overdue() const { return deadline_ && Clock::now() > deadline_->load(); }

  /// Throws `Cancelled` or `TimedOut` when it is time to.
  void check() const {
    if (requested()) throw Cancelled();
    if (overdue()) throw TimedOut();
  }

  /// For tight loops, where reading the clock at every step would show.
  void check_at(std::size_t step) const {
    if (step % 256 == 0) check();
  }

  /// With the whole time limit ahead of it.
  Cancel afresh() const { return stop_ != nullptr ? Cancel(*stop_, limit_) : Cancel(); }

  /// Does not count `time` against the limit.
  void excuse(Clock::duration time) const {
    if (deadline_) *deadline_ = deadline_->load() + time;
  }

 private:
  const std::atomic<bool>* stop_ = nullptr;
  std::optional<Clock::duration> limit_;
  std::shared_ptr<std::atomic<Clock::time_point>> deadline_;
};

}  // namespace cnrg
