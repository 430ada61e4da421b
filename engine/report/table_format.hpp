#pragma once

#include <span>
#include <string>
#include <string_view>

#include "store/statistics.hpp"
#include "store/table.hpp"

namespace cnrg {

/// What may be printed with a table.
struct TableExtras {
  /// What the numbers are, where a reader could mistake them. Only the formats for people have it.
  std::string caption{};
  /// What all rows share. Likewise, and in LaTeX only as a comment.
  std::string context{};
  /// Further columns, and for each row its cells in them: a mean ± half its interval, or nothing.
  std::vector<std::string> columns{};
  std::vector<std::vector<Estimate>> estimates{};
};

/// A way to print a table. In each, users' text stays text.
struct TableFormat {
  std::string_view name;
  /// It rounds to sensible digits, where CSV and JSON keep all.
  bool for_people;
  std::string (*write)(const Table& table, const TableExtras& extras);

  std::string format(const Table& table, const TableExtras& extras = {}) const {
    return write(table, extras);
  }
};

std::span<const TableFormat> table_formats();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const TableFormat& find_table_format(std::string_view name);

/// Aligned columns.
std::string format_text_table(const Table& table);

/// A value with all its digits; empty for NULL.
std::string exact_text(const Value& value);
std::string json_value(const Value& value);

}  // namespace cnrg
