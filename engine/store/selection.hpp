#pragma once

// The rows that --where, --metric and --experiment choose.

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "store/sqlite.hpp"

namespace cnrg {

/// The grid's columns, in the order of the views.
const std::vector<std::string>& grid_columns();

/// COL=VALUE. The value may be a comma-separated list, and "null" matches what does not apply.
struct Condition {
  std::string column;
  std::string value;
};

/// Throws `InputError` unless `text` is COL=VALUE.
Condition parse_condition(std::string_view text);

/// Throws `InputError`, which lists those that there are, unless the database has the experiment.
void check_experiment(Connection& db, const std::string& name);

/// A value of a grid column as a condition spells it, fit for a terminal.
std::string level_text(const Value& value);

/// Up to `most` of the items, and how many more there are.
std::string first_of(std::span<const std::string> items, std::size_t most,
                     std::string_view separator);

/// Rows of `results` chosen by their values, which are checked against those that it has.
class Selection {
 public:
  explicit Selection(Connection& db) : db_(db) {}

  /// The values that a condition names. Throws `InputError`, with a suggestion, for a column or
  /// value that no row has.
  Row values_of(const Condition& condition) const;

  /// Adds alternatives for one column, and throws likewise.
  void allow(const Condition& condition);
  bool allows(const std::string& column, const Value& value) const;

  /// Forgets the conditions on a column.
  void free(const std::string& column) { allowed_.erase(column); }

  /// Lets through the rows to which a column does not apply, as a rival has no μ.
  void allow_nulls();

  /// Says what is left out only because a column does not apply to it, and how to keep it.
  /// `shown` is a model that the reader gets by other means.
  std::optional<std::string> left_out(const Value& shown = {}) const;

  /// SELECT `columns` FROM the chosen rows, followed by `rest`, which may begin with AND.
  Statement select(const std::string& columns, const std::string& rest) const;

 private:
  Connection& db_;
  std::map<std::string, Row> allowed_;
};

}  // namespace cnrg
