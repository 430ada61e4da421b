#pragma once

#include <string>
#include <vector>

#include "store/statistics.hpp"
#include "store/table.hpp"

namespace cnrg {

/// Four significant digits, without rounding a whole part away.
std::string rounded_text(double value);

/// Three significant digits, with k, M or G for the large.
std::string brief_text(double value);

/// A relative error as "+12%" or "−0.4%".
std::string error_text(double error);

/// "0.1235 ± 0.0054": the mean and its interval's half-width, to two digits of that. Only the
/// mean if there is no interval, or no spread.
std::string estimate_text(const Estimate& estimate);

/// A share from 0 to 1 as "12.5%". One that is not zero never reads as zero.
std::string percent_text(double share);

/// Each cell as a person should read it; empty for NULL. In a table of estimates, a row's mean,
/// sd and interval share their decimals: enough for two digits of the interval's half-width.
std::vector<std::vector<std::string>> rounded_cells(const Table& table);

}  // namespace cnrg
