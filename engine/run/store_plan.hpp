#pragma once

#include <span>

#include "experiment/plan.hpp"
#include "store/lock.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// Warns if the plan takes the place of a spec of the same name, and lacks some of its results.
void warn_of_replacement(Connection& db, const Plan& plan, const Log& log);

/// Stores the spec, its graphs and the cells of these branches, which are in order, and of any that
/// the database has begun, and makes it its experiment's latest, with the warning above. If all
/// that is so already, it writes nothing.
void store_plan(Connection& db, const Plan& plan, std::span<const std::size_t> branches,
                const Log& log, const Cancel& cancel);

}  // namespace cnrg
