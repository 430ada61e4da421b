#pragma once

// The table formats for people: rounded, escaped and lined up.

#include "report/table_format.hpp"

namespace cnrg {

std::string plain_table(const Table& table, const TableExtras& extras);
std::string markdown_table(const Table& table, const TableExtras& extras);
/// A `tabular` with the rules of booktabs.
std::string latex_table(const Table& table, const TableExtras& extras);

}  // namespace cnrg
