#pragma once

#include <optional>
#include <string>
#include <vector>

#include "store/selection.hpp"

namespace cnrg {

struct SummaryQuery {
  /// The columns that tell groups apart, besides the metric. Empty for those of the view.
  std::vector<std::string> by{};
  /// Empty for all.
  std::vector<std::string> metrics{};
  /// Conditions on one column are alternatives; on different columns all must hold.
  std::vector<Condition> where{};
  /// If set, each group's paired difference from the like group that has this value.
  std::optional<Condition> versus{};
  /// A column that tells groups apart, whether or not `by` has it; empty for none.
  std::string across{};
};

struct Summary {
  /// The grouping columns, then metric, n, mean, sd, ci_low, ci_high.
  Table table;
  /// What the values are differences from, as in "model=cnrg"; empty if they are scores.
  std::string difference_from;
  /// What a reader must know: what is left out, averaged over, unevenly covered or unfinished.
  std::vector<std::string> warnings;
};

/// The repeat is the independent unit, since samples share a grammar and grammars a dendrogram.
/// So all of a group's values within a repeat are averaged first, and the interval is over those.
/// Throws `InputError`, with a suggestion, for a column or value that the results do not have.
Summary summarize(Connection& db, const SummaryQuery& query);

}  // namespace cnrg
