#include "store/groups.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace cnrg {

namespace {

/// Cut after each `=`, with the number that each piece starts with.
std::vector<std::pair<double, std::string_view>> label_pieces(std::string_view label) {
  std::vector<std::pair<double, std::string_view>> pieces;
  for (const std::string_view piece : split(label, '='))
    pieces.emplace_back(
        pieces.empty() ? 0 : parse_number(piece.substr(0, piece.find_first_of(",]"))).value_or(0),
        piece);
  return pieces;
}

}  // namespace

bool ShownOrder::operator()(const Value& a, const Value& b) const {
  const auto* first = std::get_if<std::string>(&a);
  const auto* second = std::get_if<std::string>(&b);
  if (first == nullptr || second == nullptr || a == b) return a < b;
  return std::pair(label_pieces(*first), *first) < std::pair(label_pieces(*second), *second);
}

bool ShownOrder::operator()(const Row& a, const Row& b) const {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), *this);
}

Row Groups::cut(const Row& key, const Words& some) const {
  Row part;
  for (const std::string& column : some)
    part.push_back(key[std::ranges::find(columns, column) - columns.begin()]);
  return part;
}

Groups read_cells(const Selection& selection, const Words& by) {
  Groups cells;
  for (const std::string& column : grid_columns()) {
    if ((column != "repeat" && column != "sample") || std::ranges::count(by, column) > 0)
      cells.columns.push_back(column);
  }
  cells.columns.emplace_back("metric");
  const std::string keys = join(cells.columns, ", ") + ", repeat";
  Statement rows = selection.select(keys + ", sum(value), count(value)", "GROUP BY " + keys);
  const auto width = static_cast<int>(cells.columns.size());
  while (rows.next()) {
    Row key;
    for (int column = 0; column < width; ++column) key.push_back(rows.value(column));
    ByRepeat& cell = cells.totals.try_emplace(cells.totals.end(), std::move(key))->second;
    if (!rows.is_null(width + 1))
      cell[rows.integer(width)] = {rows.real(width + 1), rows.real(width + 2)};
  }
  return cells;
}

Groups pool(Groups cells, const Words& by, Words& warnings) {
  if (by == cells.columns) return cells;
  Groups groups{by};
  std::map<Row, const Row*> firsts;
  std::set<std::string> pooled;
  for (const auto& [cell, repeats] : cells.totals) {
    const Row key = cells.cut(cell, by);
    const Row& first = *firsts.try_emplace(key, &cell).first->second;
    for (std::size_t i = 0; i < cell.size(); ++i) {
      if (cell[i] != first[i]) pooled.insert(cells.columns[i]);
    }
    ByRepeat& group = groups.totals[key];
    for (const auto& [repeat, total] : repeats) {
      group[repeat].sum += total.sum;
      group[repeat].count += total.count;
    }
  }
  if (!pooled.empty()) {
    warnings.push_back("each repeat's value is an average over " +
                       join(Words(pooled.begin(), pooled.end()), ", "));
  }
  return groups;
}

bool alike(const Row& a, const Row& b) {
  return std::ranges::equal(
      a, b, [](const Value& x, const Value& y) { return x == y || is_null(x) || is_null(y); });
}

std::string conditions_text(const Words& columns, const Row& values) {
  Words parts;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!is_null(values[i])) parts.push_back(columns[i] + '=' + level_text(values[i]));
  }
  return join(parts, ", ");
}

}  // namespace cnrg
