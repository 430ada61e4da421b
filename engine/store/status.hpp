#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "store/sqlite.hpp"

namespace cnrg {

struct JobCounts {
  std::uint64_t done = 0;
  std::uint64_t failed = 0;
  /// Cannot run, because a job that they depend on failed.
  std::uint64_t skipped = 0;
  std::uint64_t left = 0;

  JobCounts& operator+=(const JobCounts& other);
  std::uint64_t sum() const { return done + failed + skipped + left; }
};

struct ExperimentStatus {
  std::string name;
  /// More than `total.sum()` in one shard's database, or while a shard is not merged in.
  std::uint64_t planned = 0;
  JobCounts total{};
  std::map<std::string, JobCounts> stages{};
};

// Of one experiment, or of all if its name is empty.

std::vector<ExperimentStatus> experiment_statuses(Connection& db, std::string_view experiment = "");

/// The `failures` view.
Table list_failures(Connection& db, std::string_view experiment = "");

}  // namespace cnrg
