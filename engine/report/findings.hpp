#pragma once

#include <string>
#include <vector>

#include "report/study.hpp"

namespace cnrg {

/// The lowest mean of one metric on one dataset, near copies aside. Its rivals are the other
/// models' results, or, where there is only one model, its other settings.
struct Finding {
  /// All that share the lowest mean; none if all are near copies.
  Results best{};
  /// Likewise among the rest of the rivals.
  Results next{};
  /// The rivals are other models.
  bool between_models = false;
  /// A rival is among the best.
  bool tied = false;
  /// The rival models, or settings, with an interval that reaches the best's.
  std::size_t overlapping = 0;
  /// The best or a rival has only one repeat.
  bool lacks_interval = false;

  bool contested() const { return tied || !next.empty(); }
  bool separated() const { return !tied && !next.empty() && overlapping == 0 && !lacks_interval; }
};

Finding judge(const Study& study, Results results);

/// One for each dataset that has a best.
std::vector<Finding> find_best(const Study& study, const Results& results);

/// One metric's findings, as plain text.
struct Headline {
  /// Empty if it has no results.
  std::string outcome{};
  /// How far to trust that. Each sentence begins with a blank.
  std::string detail{};
};
Headline headline(const Study& study, const std::string& metric);

/// Each metric's headline, and a table of those that have a contest; empty if there are no results.
std::string findings_html(const Study& study);

}  // namespace cnrg
