#pragma once

#include <span>

#include "experiment/plan.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// Stores the spec, its graphs and the cells of these branches, and makes it its experiment's
/// latest. If all that is so already, it writes nothing.
void store_plan(Connection& db, const Plan& plan, std::span<const std::size_t> branches,
                const Cancel& cancel = {});

}  // namespace cnrg
