#pragma once

// Results by group and repeat, on their way to a summary.

#include <set>

#include "store/selection.hpp"

namespace cnrg {

using Words = std::vector<std::string>;

/// Of the values that are defined; there is at least one.
struct RepeatTotal {
  double sum = 0;
  double count = 0;

  double mean() const { return sum / count; }
};
using ByRepeat = std::map<std::int64_t, RepeatTotal>;

struct Groups {
  /// With the metric last.
  Words columns;
  /// By their values in those columns.
  std::map<Row, ByRepeat> totals{};

  /// The part of a key that is in `some` of the columns.
  Row cut(const Row& key, const Words& some) const;
};

/// The finest groups: by all the grid's columns, but `repeat` and `sample` only if `by` has them.
Groups read_cells(const Selection& selection, const Words& by);

/// The differences from the rows that meet `versus`. It pairs single cells, before any pooling, so
/// that both sides always cover the same settings.
Groups paired_cells(Selection selection, const Condition& versus, const Words& by, Words& warnings);

/// Adds up the cells of each group within each repeat, and warns of the columns that this pools.
Groups pool(Groups cells, const Words& by, Words& warnings);

/// Names the groups whose means would be over different cells, and what each lacks.
Words coverage_warnings(const Groups& cells, const Words& by);

/// Equal wherever both apply. A grammar's columns do not apply to a rival, so NULL is like
/// anything.
bool alike(const Row& a, const Row& b);

/// The order of a summary: by value, but with `cnrg[generation=2]` before `cnrg[generation=10]`.
struct ShownOrder {
  bool operator()(const Value& a, const Value& b) const;
  bool operator()(const Row& a, const Row& b) const;
};

/// "dataset=karate, mu=4", without what does not apply.
std::string conditions_text(const Words& columns, const Row& values);

}  // namespace cnrg
