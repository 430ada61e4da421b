#pragma once

#include <string>

#include "report/table_format.hpp"
#include "store/summary.hpp"

namespace cnrg {

/// What `cnrg summary` prints. Each value of the column `across`, if one is named, gets a column of
/// its own. Differences say in every format that they are, and from what.
std::string format_summary(const Summary& summary, const std::string& across,
                           const TableFormat& format);

}  // namespace cnrg
