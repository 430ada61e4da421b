#pragma once

#include <atomic>

namespace cnrg {

/// From now on SIGINT, SIGTERM, SIGHUP and SIGUSR1 set the returned flag, and do not end the
/// process; a second SIGINT does. A signal that was being ignored, as under nohup, still is.
std::atomic<bool>& stop_on_signals();

/// The first of those signals that came, or 0.
int stop_signal();

}  // namespace cnrg
