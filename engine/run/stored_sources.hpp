#pragma once

#include <filesystem>
#include <vector>

#include "experiment/plan.hpp"

namespace cnrg {

/// Lets a spec run with no more than its database: a dataset whose file is missing is taken from
/// the first of these that stores a spec with the very same entry. Those that do not exist are
/// passed over.
StandIn stored_sources(std::vector<std::filesystem::path> databases);

}  // namespace cnrg
