#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "store/groups.hpp"

namespace cnrg {
namespace {

/// The cell that a difference belongs to, if the two are alike in all but column `varied`.
/// A grammar's columns do not apply to a rival, so between models NULL is like anything.
std::optional<Row> pairing(const Row& own, const Row& reference, std::size_t varied,
                           bool between_models) {
  if (own[varied] == reference[varied] || is_null(own[varied])) return std::nullopt;
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (i != varied && own[i] != reference[i] &&
        !(between_models && (is_null(own[i]) || is_null(reference[i]))))
      return std::nullopt;
  }
  Row cell = own;
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (is_null(own[i])) cell[i] = reference[i];
  }
  return cell;
}

/// Both sides are by every column of `columns`. Counts the cells that have no partner.
Groups differences(const Groups& cells, const Groups& references, const Words& columns,
                   const std::string& column, std::size_t& unpaired) {
  const std::size_t varied = std::ranges::find(columns, column) - columns.begin();
  const auto family = [&](const Row& key) {
    Row part;
    for (std::size_t i = 0; i < key.size(); ++i) {
      if (i != varied && (column != "model" || columns[i] == "dataset" || columns[i] == "metric"))
        part.push_back(key[i]);
    }
    return part;
  };
  std::map<Row, std::vector<const Groups::value_type*>> families;
  std::set<Value> metrics;
  Value baseline;
  for (const auto& reference : references) {
    const Row& key = reference.first;
    if (is_null(key[varied])) continue;
    if (!is_null(baseline) && key[varied] != baseline)
      throw InputError("--versus takes one value to compare with");
    baseline = key[varied];
    metrics.insert(key.back());
    families[family(key)].push_back(&reference);
  }
  Groups result;
  for (const auto& [key, own] : cells) {
    bool settled = is_null(key[varied]) || key[varied] == baseline || !metrics.contains(key.back());
    for (const auto* reference : families[family(key)]) {
      const auto pair = pairing(key, reference->first, varied, column == "model");
      if (!pair) continue;
      settled = true;
      ByRepeat& difference = result[*pair];
      for (const auto& [repeat, value] : own) {
        const auto other = reference->second.find(repeat);
        if (other != reference->second.end()) difference[repeat] = value - other->second;
      }
    }
    unpaired += settled ? 0 : 1;
  }
  return result;
}

/// Averages the cells of each group within each repeat, and notes the columns that this pools.
Groups pool(const Groups& cells, const Words& columns, const Words& by,
            std::set<std::string>& pooled) {
  struct Sums {
    const Row* first;
    ByRepeat total;
    ByRepeat count;
  };
  std::map<Row, Sums> sums;
  for (const auto& [cell, values] : cells) {
    Row key;
    for (const std::string& column : by)
      key.push_back(cell[std::ranges::find(columns, column) - columns.begin()]);
    Sums& group = sums.try_emplace(std::move(key), Sums{&cell, {}, {}}).first->second;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (cell[i] != (*group.first)[i]) pooled.insert(columns[i]);
    }
    for (const auto& [repeat, value] : values) {
      group.total[repeat] += value;
      ++group.count[repeat];
    }
  }
  Groups groups;
  for (auto& [key, group] : sums) {
    for (auto& [repeat, value] : group.total) value /= group.count[repeat];
    groups.emplace(key, std::move(group.total));
  }
  return groups;
}

}  // namespace

Groups paired_groups(Selection selection, const Condition& versus, const Words& by,
                     std::set<std::string>& pooled, Words& warnings) {
  if (versus.column == "metric" || versus.column == "repeat")
    throw InputError(
        "--versus pairs values of one metric within a repeat; choose another column, as in "
        "model=cnrg");
  Words columns;
  for (const std::string& column : grid_columns()) {
    if ((column != "repeat" && column != "sample") || std::ranges::count(by, column) > 0)
      columns.push_back(column);
  }
  columns.emplace_back("metric");
  const Groups cells = average_within_repeats(selection, columns, pooled);
  selection.free(versus.column);
  if (versus.column == "model") selection.allow_nulls();
  selection.allow(versus);
  std::size_t unpaired = 0;
  const Groups pairs = differences(cells, average_within_repeats(selection, columns, pooled),
                                   columns, versus.column, unpaired);
  if (unpaired > 0) {
    warnings.push_back(fmt::format("left out {} with no partner that differs in {} alone",
                                   counted(unpaired, "cell"), versus.column));
  }
  return pool(pairs, columns, by, pooled);
}

}  // namespace cnrg
