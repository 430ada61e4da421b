#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "store/groups.hpp"

namespace cnrg {
namespace {

/// The cell that a difference belongs to, if the two differ in column `varied` alone.
std::optional<Row> pairing(const Row& own, Row reference, std::size_t varied, bool between_models) {
  if (own[varied] == reference[varied] || is_null(own[varied])) return std::nullopt;
  reference[varied] = own[varied];
  if (between_models ? !alike(own, reference) : own != reference) return std::nullopt;
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (!is_null(own[i])) reference[i] = own[i];
  }
  return reference;
}

Groups differences(const Groups& cells, const Groups& references, const std::string& column,
                   Words& warnings) {
  const Words& columns = cells.columns;
  const std::size_t varied = std::ranges::find(columns, column) - columns.begin();
  Words shared = column == "model" ? Words{"dataset", "metric"} : columns;
  std::erase(shared, column);
  std::map<Row, std::vector<const std::pair<const Row, ByRepeat>*>> families;
  std::set<Value> metrics;
  Value baseline;
  for (const auto& reference : references.totals) {
    const Row& key = reference.first;
    if (is_null(key[varied])) continue;
    baseline = key[varied];
    metrics.insert(key.back());
    families[cells.cut(key, shared)].push_back(&reference);
  }
  Groups result{columns};
  std::size_t unpaired = 0;
  std::set<std::string> without_column;
  for (const auto& [key, own] : cells.totals) {
    if (is_null(key[varied]) && metrics.contains(key.back()))
      without_column.insert(level_text(cells.cut(key, {"model"})[0]));
    bool settled = is_null(key[varied]) || key[varied] == baseline || !metrics.contains(key.back());
    for (const auto* reference : families[cells.cut(key, shared)]) {
      const auto pair = pairing(key, reference->first, varied, column == "model");
      if (!pair) continue;
      settled = true;
      ByRepeat& difference = result.totals[*pair];
      for (const auto& [repeat, total] : own) {
        const auto other = reference->second.find(repeat);
        if (other != reference->second.end())
          difference[repeat] = {total.mean() - other->second.mean(), 1};
      }
    }
    unpaired += settled ? 0 : 1;
  }
  if (unpaired > 0) {
    warnings.push_back(fmt::format("left out {} with no partner that differs in {} alone",
                                   counted(unpaired, "cell"), column));
  }
  if (!without_column.empty()) {
    warnings.push_back(fmt::format(
        "--versus leaves out {}, to which {} does not apply",
        first_of(Words(without_column.begin(), without_column.end()), 30, ", "), column));
  }
  return result;
}

}  // namespace

Groups paired_cells(Selection selection, const Condition& versus, const Words& by,
                    Words& warnings) {
  const Groups cells = read_cells(selection, by);
  selection.free(versus.column);
  if (versus.column == "model") selection.allow_nulls();
  selection.allow(versus);
  return differences(cells, read_cells(selection, by), versus.column, warnings);
}

}  // namespace cnrg
