#include "report/study.hpp"

#include <algorithm>

#include "core/json.hpp"
#include "core/text.hpp"
#include "report/svg.hpp"
#include "report/table_format.hpp"

namespace cnrg {
namespace {

/// The columns of `Overview::estimates` that follow the setting's.
enum EstimateColumn { metric_column = axis_count + 2, n_column, mean_column };

const Factors& every_factor() {
  static const Factors factors = [] {
    Factors all = grammar_factors({Factor::dataset});
    all.push_back(Factor::model);
    return all;
  }();
  return factors;
}

/// Null for the dataset and the model.
const Axis* axis_of(Factor factor) {
  return factor == Factor::dataset || factor == Factor::model
             ? nullptr
             : &axes()[static_cast<int>(factor) - 1];
}

Setting setting_of(const Row& row) {
  Setting setting;
  for (std::size_t i = 0; i < setting.levels.size(); ++i) setting.levels[i] = exact_text(row[i]);
  return setting;
}

std::optional<double> number_in(const Value& value) {
  return is_null(value) ? std::nullopt : std::optional(std::get<double>(value));
}

/// Orders the levels of a factor other than the dataset.
std::int64_t precedence(const Setting& setting, Factor factor) {
  if (const Axis* axis = axis_of(factor)) return axis->parse(setting[factor]);
  return setting.has_grammar() ? 0 : 1;
}

/// Of the results' settings, cut down to the `held` factors, the one to show.
Setting setting_to_hold(const Results& results, const Factors& held) {
  std::map<Setting, std::int64_t> counts;
  for (const Result* result : results) {
    Setting cut;
    for (const Factor factor : held) cut = cut.with(factor, result->setting[factor]);
    if (result->setting.has_grammar()) ++counts[cut];
  }
  std::int64_t most = 0;
  for (const auto& [setting, count] : counts) most = std::max(most, count);
  // A few results more are no reason to leave the defaults.
  std::erase_if(counts, [&](const auto& entry) { return 4 * entry.second < 3 * most; });
  const auto unusualness = [](const auto& entry) {
    std::vector<std::int64_t> gaps;
    for (const Factor factor : grammar_factors()) {
      const std::string& level = entry.first[factor];
      const Axis& axis = *axis_of(factor);
      gaps.push_back(axis.is_number() && !level.empty()
                         ? std::abs(std::int64_t{axis.parse(level)} - axis.parse(axis.fallback))
                         : level != axis.fallback);
    }
    gaps.push_back(entry.first[Factor::model] != "cnrg");
    return gaps;
  };
  return counts.empty() ? Setting() : std::ranges::min_element(counts, {}, unusualness)->first;
}

Factors differing(const Setting& setting, const Setting& reference, const Factors& among) {
  Factors factors;
  for (const Factor factor : among) {
    if (!setting[factor].empty() && setting[factor] != reference[factor]) factors.push_back(factor);
  }
  return factors;
}

}  // namespace

Factors grammar_factors(Factors before) {
  for (std::size_t i = 1; i <= axis_count; ++i) before.push_back(static_cast<Factor>(i));
  return before;
}

Setting Setting::with(Factor factor, std::string level) const {
  Setting changed = *this;
  changed.levels[static_cast<int>(factor)] = std::move(level);
  return changed;
}

std::string setting_text(const Setting& setting, const Factors& factors) {
  std::vector<std::string> parts;
  for (const Factor factor : factors) {
    const std::string& level = setting[factor];
    if (level.empty()) continue;
    const Axis* axis = axis_of(factor);
    // A clusterer and a policy are both called "random".
    parts.push_back(axis == nullptr     ? level
                    : level == "random" ? std::string(axis->column) + ' ' + level
                                        : std::string(axis->prefix) + level);
  }
  return join(parts, ", ");
}

std::string setting_attribute(const Setting& setting) {
  std::vector<std::string> items;
  for (const Factor factor : every_factor()) {
    const std::string& level = setting[factor];
    items.push_back(level.empty() ? "null"
                    : axis_of(factor) != nullptr && axis_of(factor)->is_number()
                        ? level
                        : json_string(level));
  }
  return data_attribute("setting", '[' + join(items, ",") + ']');
}

bool varies(const Results& results, Factor factor) {
  std::map<std::string, std::string> seen;
  return std::ranges::any_of(results, [&](const Result* result) {
    const std::string& level = result->setting[factor];
    return !level.empty() &&
           seen.try_emplace(result->setting[Factor::dataset], level).first->second != level;
  });
}

Study::Study(const Overview& overview) {
  for (const Row& row : overview.datasets.rows) {
    sources_[levels_[0].emplace_back(exact_text(row[0]))] = {
        std::get<Id>(row.back()), std::get<std::int64_t>(row[1]), std::get<std::int64_t>(row[2])};
  }
  for (const Row& row : overview.products.rows)
    products_[setting_of(row)].push_back(std::get<Id>(row.back()));
  for (const Row& row : overview.estimates.rows) {
    const Result result{setting_of(row),
                        exact_text(row[metric_column]),
                        {static_cast<std::size_t>(std::get<std::int64_t>(row[n_column])),
                         number_in(row[mean_column]), number_in(row[mean_column + 1]),
                         number_in(row[mean_column + 2]), number_in(row[mean_column + 3])}};
    results_[result.metric].emplace(result.setting, result);
  }
  for (const Factor factor : std::span(every_factor()).subspan(1)) {
    std::map<std::string, std::int64_t> order;
    for (const auto& [metric, by_setting] : results_) {
      for (const auto& [setting, result] : by_setting) {
        if (!setting[factor].empty() && !order.contains(setting[factor]))
          order[setting[factor]] = precedence(setting, factor);
      }
    }
    auto& levels = levels_[static_cast<int>(factor)];
    for (const auto& [level, place] : order) levels.push_back(level);
    std::ranges::stable_sort(levels, {}, [&](const std::string& level) { return order[level]; });
  }
  distances_ = outputs(Output::Role::distance);
}

std::vector<std::string> Study::outputs(Output::Role role) const {
  std::vector<std::string> names;
  for (const Output& output : all_outputs()) {
    if (output.role == role && results_.contains(std::string(output.name)))
      names.emplace_back(output.name);
  }
  return names;
}

std::size_t Study::rank(const Setting& setting, Factor factor) const {
  return std::ranges::find(levels(factor), setting[factor]) - levels(factor).begin();
}

Results Study::all(const std::string& metric) const {
  if (!results_.contains(metric)) return {};
  std::map<std::vector<std::size_t>, const Result*> ordered;
  for (const auto& [setting, result] : results_.at(metric)) {
    std::vector<std::size_t> ranks{rank(setting, Factor::dataset), rank(setting, Factor::model)};
    for (const Factor factor : every_factor()) ranks.push_back(rank(setting, factor));
    ordered[ranks] = &result;
  }
  Results results;
  for (const auto& [ranks, result] : ordered) results.push_back(result);
  return results;
}

const Result* Study::find(const Setting& setting, const std::string& metric) const {
  const auto of_metric = results_.find(metric);
  if (of_metric == results_.end()) return nullptr;
  const auto found = of_metric->second.find(setting);
  return found == of_metric->second.end() ? nullptr : &found->second;
}

const Result* Study::find_or_inherit(const Setting& setting, const std::string& metric) const {
  const Result* own = find(setting, metric);
  return own != nullptr ? own : find(setting.with(Factor::model, ""), metric);
}

Slice Study::slice(const Results& results, const Factors& varied) const {
  Factors held;
  for (const Factor factor : grammar_factors({Factor::model})) {
    // A legend names a lone model or clusterer, but nothing else would name a lone μ.
    if (std::ranges::count(varied, factor) == 0 ||
        (factor == Factor::mu && levels(factor).size() == 1))
      held.push_back(factor);
  }
  const bool by_model = std::ranges::count(varied, Factor::model) > 0;
  std::map<std::pair<std::size_t, std::size_t>, Results> groups;
  for (const Result* result : results) {
    const Setting& setting = result->setting;
    groups[{rank(setting, Factor::dataset), by_model ? rank(setting, Factor::model) : 0}].push_back(
        result);
  }

  const Setting usual = setting_to_hold(results, held);
  Slice slice{{}, setting_text(usual, held)};
  std::vector<std::string> exceptions;
  for (const auto& [ranks, group] : groups) {
    const auto take = [&](const Results& from, const Setting& reference) {
      const std::size_t before = slice.results.size();
      for (const Result* result : from) {
        if (differing(result->setting, reference, held).empty()) slice.results.push_back(result);
      }
      return slice.results.size() > before;
    };
    if (take(group, usual)) continue;
    const Setting own = setting_to_hold(group, held);
    if (!take(group, own)) continue;
    const Setting& first = group[0]->setting;
    exceptions.push_back((by_model ? first[Factor::model] + " on " : "") + first[Factor::dataset] +
                         " at " + setting_text(own, differing(own, usual, held)));
  }
  if (!exceptions.empty()) slice.held += "; but " + join(exceptions, "; ");
  return slice;
}

}  // namespace cnrg
