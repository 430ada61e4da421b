#pragma once

#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "method/perform.hpp"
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

  // Each of these throws `DamagedBlob` if what it needs is missing or damaged.

  std::string blob(Id id);
  Grammar grammar(Id id);
  /// The graph that a grammar was extracted from.
  Network basis(Id grammar);
  /// The result that the job once had.
  std::shared_ptr<Product> restore(const Step& step);

 private:
  Id parent(Id id);

  std::mutex mutex_;
  Connection& db_;
  Statement jobs_;
  Statement blobs_;
};

}  // namespace cnrg
