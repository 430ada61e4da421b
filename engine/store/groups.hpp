#pragma once

// Results by group and repeat, on their way to a summary.

#include <set>

#include "store/selection.hpp"

namespace cnrg {

using Words = std::vector<std::string>;
using ByRepeat = std::map<std::int64_t, double>;
/// By the grouping columns' values, with the metric last.
using Groups = std::map<Row, ByRepeat>;

// Both add to `pooled` the columns along which they average.

Groups average_within_repeats(const Selection& selection, const Words& by,
                              std::set<std::string>& pooled);

/// The differences from the rows that meet `versus`. It pairs single cells and only then averages,
/// so that both sides always cover the same settings.
Groups paired_groups(Selection selection, const Condition& versus, const Words& by,
                     std::set<std::string>& pooled, Words& warnings);

}  // namespace cnrg
