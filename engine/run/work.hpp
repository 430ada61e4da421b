#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "experiment/plan.hpp"
#include "store/lookup.hpp"

namespace cnrg {

enum class Fate : std::uint8_t {
  run,
  reuse,
  /// It failed before, and is not to be retried.
  failed,
  /// A job that it depends on failed before.
  skipped
};

/// A branch's jobs, set against what a database has of them.
class Work {
 public:
  /// `lookup` is null where there is no database yet.
  Work(const Plan& plan, std::size_t branch, Lookup* lookup, bool retry_failed);

  const Job& job(std::uint32_t index) const { return jobs_[index]; }
  const Stored& stored(std::uint32_t index) const { return stored_[index]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(jobs_.size()); }

  /// Of a job, or of one of its scores.
  Fate fate(std::uint32_t index, const Metric* metric = nullptr) const;

  /// The job, or anything that depends on it, is to run.
  bool pending(std::uint32_t index) const { return states_[index].pending; }
  /// Something that is to run starts from this job's result.
  bool result_needed(std::uint32_t index) const { return states_[index].result_needed; }

  /// Calls `visit(index, metric)` for a job and all that depends on it, scores included.
  void for_each_under(std::uint32_t index,
                      const std::function<void(std::uint32_t, const Metric*)>& visit) const;

 private:
  struct State {
    Fate fate = Fate::run;
    bool pending = false;
    bool result_needed = false;
  };

  bool retry_failed_;
  std::vector<Job> jobs_;
  std::vector<Stored> stored_;
  std::vector<State> states_;
};

}  // namespace cnrg
