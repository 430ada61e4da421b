#pragma once

#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// What the database holds of one job and its scores.
struct Stored {
  /// `outdated` is a score by another revision of its metric.
  enum class State : std::uint8_t { missing, outdated, failed, done };

  std::vector<std::pair<std::string, State>> parts;

  /// Of the job, or of one of its scores.
  State state(const Metric* metric = nullptr) const;
};

/// Looks jobs up by key. Threads may share it.
class Lookup {
 public:
  explicit Lookup(Connection& db);

  /// One for each of a branch's jobs, of which the root comes first.
  std::vector<Stored> find(std::span<const Key> keys);

  /// Throws `DamagedBlob` if it is missing.
  std::string blob(Id id);

 private:
  std::mutex mutex_;
  Connection& db_;
  Statement jobs_;
  Statement blobs_;
};

}  // namespace cnrg
