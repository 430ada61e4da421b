#include "cli/signals.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "run/resources.hpp"

namespace cnrg {
namespace {

// A handler can reach nothing but globals.
std::atomic<bool> stop = false;
std::atomic<int> received = 0;

void on_signal(int signal) {
  if (signal == SIGINT && received == SIGINT) _exit(128 + signal);
  int none = 0;
  received.compare_exchange_strong(none, signal);
  stop = true;
}

}  // namespace

std::atomic<bool>& stop_on_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) sigaction(signal, &action, nullptr);
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  // A full quota or a closed log must come back as a failed write, and not end a night's run.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  return stop;
}

void refuse_allocations_past_usable_memory([[maybe_unused]] std::size_t threads) {
#ifndef __SANITIZE_ADDRESS__  // its shadow memory counts against the limit
  // Stacks and allocators' reserves count too, though little of them is ever touched.
  const std::uint64_t reserves = (threads + 4) * (std::uint64_t{16} << 20);
  rlimit limit{};
  if (getrlimit(RLIMIT_DATA, &limit) != 0) return;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, usable_memory() + reserves);
  setrlimit(RLIMIT_DATA, &limit);
#endif
}

int stop_signal() { return received; }

}  // namespace cnrg
