#pragma once

#include <atomic>
#include <span>

#include "experiment/plan.hpp"
#include "store/lock.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// Stores what the `sources` view lacks for the graphs of these branches, by scoring each against
/// itself. The statistics stay cached, so the samples' scores do not compute them again. A value
/// that cannot be had is left out with a warning, and the next run tries again.
void measure_sources(Connection& db, const Plan& plan, std::span<const std::size_t> branches,
                     const std::atomic<bool>& stop, const Log& log);

}  // namespace cnrg
