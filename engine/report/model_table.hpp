#pragma once

#include <string>

#include "report/study.hpp"

namespace cnrg {

/// A `td` with the result's mean and interval; an empty one for null.
std::string estimate_cell(const Study& study, const Result* result, bool best = false);

/// Every model's scores at one setting, by dataset, and its statistics under the source's. Empty if
/// there are no results.
std::string model_tables_html(const Study& study);

}  // namespace cnrg
