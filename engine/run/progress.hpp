#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "core/stopwatch.hpp"

namespace cnrg {

enum class ProgressStyle {
  none,
  /// A plain line now and then, for a log.
  lines,
  /// One line redrawn in place, for a terminal.
  bar
};

/// `bar` if standard error is a terminal that can show one, and else `lines`.
ProgressStyle progress_style_here();

struct ProgressState {
  std::uint64_t jobs = 0;
  /// Jobs differ a thousandfold, so time left goes by their guessed cost and not their number.
  double cost = 0;
  std::uint64_t jobs_ended = 0;
  double cost_ended = 0;
  std::uint64_t failed = 0;
};

/// "42%  1,200/2,880 jobs  96 jobs/s  17 s left", after `seconds` of running.
std::string describe_progress(const ProgressState& state, double seconds);

/// Takes text for the user, line ends and all.
using Show = std::function<void(std::string_view)>;

void show_on_standard_error(std::string_view text);

/// Shows a run's progress, from a thread of its own.
class Progress {
 public:
  Progress(ProgressStyle style, std::uint64_t jobs, double cost, Show show);
  Progress(const Progress&) = delete;
  ~Progress();

  void job_ended(double cost, bool failed);
  void job_skipped(double cost);

  /// Prints a line above the bar.
  void say(const std::string& line);

 private:
  void tick();
  void draw_bar() const;

  ProgressStyle style_;
  Show show_;
  Stopwatch clock_;
  ProgressState state_;
  bool closed_ = false;
  std::mutex mutex_;
  std::condition_variable closing_;
  std::thread thread_;
};

}  // namespace cnrg
