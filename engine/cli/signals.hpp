#pragma once

// What concerns the whole process, and so is for the program alone to set.

#include <atomic>
#include <cstddef>

namespace cnrg {

/// From now on SIGINT, SIGTERM, SIGHUP and SIGUSR1 set the returned flag, and do not end the
/// process; a second SIGINT does. A signal that was being ignored, as under nohup, still is.
std::atomic<bool>& stop_on_signals();

/// The first of those signals that came, or 0.
int stop_signal();

/// Makes an allocation past `usable_memory` throw. One job then fails, where the kernel would
/// have killed the whole run.
void refuse_allocations_past_usable_memory(std::size_t threads);

}  // namespace cnrg
