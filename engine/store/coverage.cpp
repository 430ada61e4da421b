// A mean over datasets or settings can be compared only with a mean over the same ones.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "store/groups.hpp"

namespace cnrg {
namespace {

/// A group's cells that have a value, by the pooled columns.
using Cover = std::map<Row, const ByRepeat*>;
/// One metric's, by the grouping columns.
using Covers = std::map<Row, Cover>;

bool is_partly_null(const Row& key) { return std::ranges::any_of(key, is_null); }

std::string group_name(const Words& by, const Row& key) {
  Words parts;
  for (std::size_t i = 0; i < by.size(); ++i) parts.push_back(by[i] + '=' + level_text(key[i]));
  // Beside a model's name, it is plain why the grammar's columns do not apply.
  if (std::ranges::count(by, "model") > 0 && !conditions_text(by, key).empty())
    return conditions_text(by, key);
  return by.empty() ? "the mean" : join(parts, ", ");
}

std::set<std::int64_t> repeats_like(const Cover& cover, const Row& cell) {
  std::set<std::int64_t> repeats;
  const auto add = [&](const ByRepeat* totals) {
    for (const auto& [repeat, total] : *totals) repeats.insert(repeat);
  };
  if (const auto same = cover.find(cell); same != cover.end()) {
    add(same->second);
    return repeats;
  }
  for (const auto& [own, totals] : cover) {
    if (alike(own, cell)) add(totals);
  }
  return repeats;
}

/// Each of the `wanted` cells that is missing from a repeat that the group has. A whole repeat that
/// is missing biases nothing. One column's value stands for all its cells where all are missing.
Words gaps_in(const Cover& cover, const std::set<Row>& wanted, const Words& columns) {
  const Row anything(columns.size());
  const std::set<std::int64_t> repeats = repeats_like(cover, anything);
  const auto missing_from = [&](const Row& cell) {
    std::vector<std::int64_t> missing;
    std::ranges::set_difference(repeats, repeats_like(cover, cell), std::back_inserter(missing));
    return missing;
  };
  std::map<Row, std::vector<std::int64_t>> gaps;
  std::map<Row, std::vector<std::int64_t>> by_value;
  for (const Row& cell : wanted) {
    const std::vector<std::int64_t> missing = missing_from(cell);
    if (missing.empty()) continue;
    Row name = cell;
    for (std::size_t i = 0; i < cell.size() && name == cell; ++i) {
      Row wider = anything;
      wider[i] = cell[i];
      if (!by_value.contains(wider)) by_value[wider] = missing_from(wider);
      if (by_value[wider] == missing) name = wider;
    }
    gaps[name] = missing;
  }
  Words texts;
  for (const auto& [cell, missing] : gaps) {
    texts.push_back(conditions_text(columns, cell));
    if (missing.size() < repeats.size())
      texts.back() += fmt::format(" in {} of its {} repeats", missing.size(), repeats.size());
  }
  return texts;
}

Words lacks(const Covers& covers, const Words& by, const Words& pooled) {
  // By mu, say, the rivals are a group of their own, and it is no news that its models differ.
  const std::size_t model = std::ranges::find(pooled, "model") - pooled.begin();
  std::map<bool, std::set<Row>> wanted;
  for (const auto& [key, cover] : covers) {
    for (const auto& [cell, totals] : cover) {
      Row any_model = cell;
      if (model < cell.size()) any_model[model] = Null();
      wanted[is_partly_null(key)].insert(cell);
      wanted[!is_partly_null(key)].insert(std::move(any_model));
    }
  }
  Words lines;
  for (const auto& [key, cover] : covers) {
    const Words gaps = gaps_in(cover, wanted[is_partly_null(key)], pooled);
    if (!gaps.empty()) lines.push_back(group_name(by, key) + " lacks " + first_of(gaps, 6, "; "));
  }
  return lines;
}

/// Groups that lack nothing may still have more settings or samples on one dataset than another.
Words uneven_weights(const Covers& covers, const Words& by, const Words& pooled) {
  for (std::size_t i = 0; i < pooled.size(); ++i) {
    std::map<Value, std::map<double, const Row*>> shares;
    for (const auto& [key, cover] : covers) {
      std::map<Value, double> counts;
      double all = 0;
      for (const auto& [cell, totals] : cover) {
        for (const auto& [repeat, total] : *totals) {
          if (is_null(cell[i])) continue;
          counts[cell[i]] += total.count;
          all += total.count;
        }
      }
      for (const auto& [value, count] : counts) shares[value].emplace(count / all, &key);
    }
    Words lines;
    for (const auto& [value, groups] : shares) {
      const auto& [least, light] = *groups.begin();
      const auto& [most, heavy] = *groups.rbegin();
      if (least == most) continue;
      lines.push_back(fmt::format("{}={} is {:.3g}% of {} but {:.3g}% of {}", pooled[i],
                                  level_text(value), 100 * least, group_name(by, *light),
                                  100 * most, group_name(by, *heavy)));
    }
    if (!lines.empty()) return lines;
  }
  return {};
}

/// The columns outside `by` that have two values or more.
Words pooled_columns(const Groups& cells, const Words& by) {
  Words pooled;
  for (std::size_t i = 0; i < cells.columns.size(); ++i) {
    if (std::ranges::count(by, cells.columns[i]) > 0) continue;
    std::set<Value> values;
    for (const auto& [cell, totals] : cells.totals) {
      if (!is_null(cell[i])) values.insert(cell[i]);
    }
    if (values.size() > 1) pooled.push_back(cells.columns[i]);
  }
  return pooled;
}

}  // namespace

Words coverage_warnings(const Groups& cells, const Words& by) {
  const Words pooled = pooled_columns(cells, by);
  if (pooled.empty()) return {};
  const Words grouping(by.begin(), by.end() - 1);
  std::map<Value, Covers> by_metric;
  for (const auto& [cell, totals] : cells.totals) {
    if (!totals.empty())
      by_metric[cell.back()][cells.cut(cell, grouping)][cells.cut(cell, pooled)] = &totals;
  }
  std::map<Words, Words> metrics_with;
  for (const auto& [metric, covers] : by_metric) {
    Words lines = lacks(covers, grouping, pooled);
    if (lines.empty()) lines = uneven_weights(covers, grouping, pooled);
    if (!lines.empty()) metrics_with[lines].push_back(level_text(metric));
  }
  Words warnings;
  for (const auto& [lines, metrics] : metrics_with) {
    warnings.push_back(fmt::format(
        "the means of {} cover different cells, so their order may mislead; narrow them with "
        "--where, or add to --by:\n  {}",
        first_of(metrics, 6, ", "), first_of(lines, 30, "\n  ")));
  }
  return warnings;
}

}  // namespace cnrg
