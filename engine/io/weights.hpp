#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/label_checks.hpp"
#include "io/layout.hpp"

namespace cnrg {

/// With a decimal point or a decimal comma. Empty unless it is a number that sums cannot overflow.
std::optional<double> parse_weight(std::string_view text);
std::optional<double> usable_weight(double value);

/// The message for a text that is none.
std::string not_a_weight(std::string_view text);

/// Whether `weights` names no column or attribute by its name.
bool is_unnamed(std::string_view weights);

/// The column that `options.weights` stands for, among these names. `width` is the rows'.
std::optional<std::size_t> named_weight_column(std::span<const std::string> names,
                                               std::size_t width, const ReadOptions& options);

/// Reads the weights of an edge list, row by row.
class WeightColumn {
 public:
  WeightColumn(const Layout& layout, const ReadOptions& options)
      : layout_(layout), options_(options) {}

  /// Adds the row's weight to the table, unless the first row showed that there are none.
  void read(const RowReader& rows, EdgeTable& table);
  /// Adds a note, or throws `InputError` where the commas could mean two things.
  void finish(EdgeTable& table, std::string_view file) const;

 private:
  void start(const RowReader& rows);
  std::string_view cell_of(const RowReader& rows) const;
  void see_marks(std::string_view cell, std::size_t line);

  const Layout& layout_;
  const ReadOptions& options_;
  std::size_t width_ = 0;  // of the first row
  std::optional<std::size_t> column_;
  Sighting first_, point_, bare_, decimal_comma_, grouping_comma_;
};

}  // namespace cnrg
