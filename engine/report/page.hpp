#pragma once

#include <optional>
#include <string>

#include "store/sqlite.hpp"

namespace cnrg {

/// Every experiment in the database, or `only` that one, as one HTML page that loads nothing else.
/// It shows the database as of one moment, so a run may be going on.
std::string report_page(Connection& db, const std::optional<std::string>& only);

}  // namespace cnrg
