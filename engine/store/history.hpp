#pragma once

// What earlier runs tell about a job that has not run yet.

#include <map>
#include <optional>
#include <set>
#include <string>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct Expense {
  double seconds = 0;
  double bytes = 0;
};

class History {
 public:
  /// Of no database.
  History() = default;
  /// As the spec with this id sees it.
  History(Connection& db, std::string_view experiment, Id spec);

  bool empty() const { return sources_.empty(); }

  /// A source that a cell's place was filled from under an earlier spec: `own`, if it ever was.
  std::optional<Id> earlier_source(Id place, Id own) const;

  /// The mean of jobs of this stage and algorithm on the same graph, or else of those on other
  /// graphs, scaled by size. Nothing if there were none.
  std::optional<Expense> expense(Stage stage, std::string_view algorithm,
                                 const SourceGraph& source) const;

 private:
  struct Seen {
    std::map<Id, Expense> by_source;
    Expense total;
    double total_size = 0;
  };

  std::set<std::pair<Id, Id>> sources_;  // with the place first
  std::map<std::pair<std::string, std::string>, Seen> seen_;
};

}  // namespace cnrg
