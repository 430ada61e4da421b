#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>

#include "experiment/shard.hpp"
#include "run/progress.hpp"
#include "store/lock.hpp"

namespace cnrg {

struct RunOptions {
  std::filesystem::path database;
  std::size_t threads = 1;
  Shard shard{};
  /// Another database, only read, whose finished jobs are not run again. May be empty.
  std::filesystem::path reuse{};
  bool fail_fast = false;
  bool retry_failed = false;
  ProgressStyle progress = ProgressStyle::none;
  Show show = show_on_standard_error;
};

struct RunOutcome {
  std::uint64_t ran = 0;
  std::uint64_t reused = 0;
  /// Those of the reused that were left in the other database.
  std::uint64_t elsewhere = 0;
  /// In this run, and before it without being retried.
  std::uint64_t failed = 0;
  std::uint64_t failed_before = 0;
  /// Because a job that they depend on failed.
  std::uint64_t skipped = 0;
  /// Because the run was stopped.
  std::uint64_t left = 0;
};

/// "12 jobs run, 3 reused, 0 failed".
std::string describe(const RunOutcome& outcome);

/// Runs those of the plan's jobs that the database lacks. With none to run, it writes nothing.
/// Setting `stop` ends the run early with all finished work kept; the run sets it too, to fail
/// fast or when a write fails. Throws `Cancelled` if stopped before any job could start.
RunOutcome run(const Plan& plan, const RunOptions& options, std::atomic<bool>& stop,
               const Log& log);

}  // namespace cnrg
