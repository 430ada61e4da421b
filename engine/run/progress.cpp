#include "run/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "core/environment.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"

namespace cnrg {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

double share_done(const ProgressState& state) {
  return state.cost > 0 ? std::clamp(state.cost_ended / state.cost, 0.0, 1.0) : 1;
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void show_on_standard_error(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

ProgressStyle progress_style_here() {
  return isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb" ? ProgressStyle::bar
                                                                     : ProgressStyle::lines;
}

std::string describe_progress(const ProgressState& state, double seconds) {
  const double share = share_done(state);
  std::string text = fmt::format("{:3}%  {}/{}", static_cast<int>(100 * share),
                                 with_commas(state.jobs_ended), counted(state.jobs, "job"));
  if (state.failed > 0) text += fmt::format("  {} failed", with_commas(state.failed));
  if (share > 0 && seconds > 0) {
    const double rate = static_cast<double>(state.jobs_ended) / seconds;
    text += fmt::format("  {:.{}f} jobs/s  {} left", rate, rate < 10 ? 2 : 0,
                        format_duration(std::max(seconds * (1 - share) / share, 0.1)));
  }
  return text;
}

Progress::Progress(ProgressStyle style, std::uint64_t jobs, double cost, Show show)
    : style_(style), show_(std::move(show)), state_{jobs, cost} {
  if (style != ProgressStyle::none) thread_ = std::thread([this] { tick(); });
}

Progress::~Progress() {
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  closing_.notify_all();
  if (thread_.joinable()) thread_.join();
  if (style_ == ProgressStyle::bar) show_(erase_line);
}

void Progress::job_ended(double cost, bool failed) {
  const std::lock_guard lock(mutex_);
  ++state_.jobs_ended;
  state_.cost_ended += cost;
  state_.failed += failed ? 1 : 0;
}

void Progress::job_skipped(double cost) {
  const std::lock_guard lock(mutex_);
  --state_.jobs;
  state_.cost -= cost;
}

void Progress::say(const std::string& line) {
  const std::lock_guard lock(mutex_);
  show_(fmt::format("{}{}\n", style_ == ProgressStyle::bar ? erase_line : "", line));
}

void Progress::draw_bar() const {
  constexpr std::size_t width = 20;
  const auto filled = static_cast<std::size_t>(share_done(state_) * width);
  const std::string line = fmt::format("[{:<{}}] {}", std::string(filled, '#'), width,
                                       describe_progress(state_, clock_.seconds()));
  // A line that wraps could not be redrawn.
  show_(std::string(erase_line) + line.substr(0, terminal_width() - 1));
}

void Progress::tick() {
  std::unique_lock lock(mutex_);
  const bool bar = style_ == ProgressStyle::bar;
  // A log gets its lines ever more rarely, so that a night fills no more than a few pages.
  std::chrono::duration<double> pause(bar ? 0.1 : 5);
  while (!closing_.wait_for(lock, pause, [&] { return closed_; })) {
    if (bar) {
      draw_bar();
    } else {
      show_(describe_progress(state_, clock_.seconds()) + '\n');
      pause = std::min(pause * 1.5, std::chrono::duration<double>(300));
    }
  }
}

}  // namespace cnrg
