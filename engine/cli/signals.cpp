#include "cli/signals.hpp"

#include <unistd.h>

#include <csignal>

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

int stop_signal() { return received; }

}  // namespace cnrg
