#include "report/study.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "report/table_format.hpp"

namespace cnrg {
namespace {

/// In the overview's tables, it follows the setting.
constexpr std::size_t metric_column = axis_count + 2;

std::pair<Setting, std::string> place_in(const Row& row) {
  return {setting_of(row), exact_text(row[metric_column])};
}

}  // namespace

bool varies(const Results& results, Factor factor) {
  std::map<std::string, std::string> seen;
  return std::ranges::any_of(results, [&](const Result* result) {
    const std::string& level = result->setting[factor];
    return !level.empty() &&
           seen.try_emplace(result->setting[Factor::dataset], level).first->second != level;
  });
}

bool same_score(double a, double b) {
  return std::abs(a - b) <= 1e-9 * std::max({1.0, std::abs(a), std::abs(b)});
}

Study::Study(const Overview& overview, std::function<Network(Id)> load_graph)
    : load_graph_(std::move(load_graph)), models_(read_models(overview)) {
  for (const Row& row : overview.datasets.rows) {
    sources_[levels_[0].emplace_back(exact_text(row[0]))] = {
        std::get<Id>(row.back()), {{"nodes", *number_in(row[1])}, {"edges", *number_in(row[2])}}};
  }
  for (const Row& row : overview.sources.rows)
    sources_.at(exact_text(row[0])).values[exact_text(row[1])] = *number_in(row[2]);
  for (const Row& row : overview.products.rows)
    products_[setting_of(row)].push_back(std::get<Id>(row.back()));
  for (const Row& row : overview.estimates.rows) {
    const auto [setting, metric] = place_in(row);
    results_[metric][setting] = {setting, metric, estimate_in(row)};
  }
  for (const auto& [key, values] : overview.values) {
    const auto [setting, metric] = place_in(key);
    results_.at(metric).at(setting).values = values;
  }
  for (const Row& row : overview.tests.rows) {
    const auto [setting, metric] = place_in(row);
    results_.at(metric).at(setting).test = {number_in(row.end()[-2]), *number_in(row.back())};
  }
  for (const Factor factor : std::span(every_factor()).subspan(1)) order_levels(factor);
  distances_ = outputs(Output::Role::distance);
  copying_ = judge_copying(*this);
}

void Study::order_levels(Factor factor) {
  std::map<std::string, const Setting*> examples;
  for (const auto& [metric, by_setting] : results_) {
    for (const auto& [setting, result] : by_setting) {
      if (!setting[factor].empty()) examples.try_emplace(setting[factor], &setting);
    }
  }
  auto& levels = levels_[static_cast<int>(factor)];
  for (const auto& [level, example] : examples) levels.push_back(level);
  if (const Axis* axis = axis_of(factor)) {
    std::ranges::stable_sort(levels, {}, [&](const std::string& level) {
      if (axis->is_number())
        return std::tuple(std::ptrdiff_t{axis->parse(level)}, std::string(), 0.0);
      // A user's own clusterers follow the others, and a sweep goes by its values.
      const std::string stem(label_stem(level));
      const std::size_t sign = level.rfind('=');
      const auto value = sign == std::string::npos
                             ? std::nullopt
                             : parse_number(level.substr(sign + 1, level.size() - sign - 2));
      return std::tuple(std::ranges::find(axis->names, stem) - axis->names.begin(), stem,
                        value.value_or(1));
    });
    return;
  }
  std::ranges::stable_sort(levels, {}, [&](const std::string& label) {
    const Setting& example = *examples[label];
    return std::tuple(!example.has_grammar(), label_stem(label), model(example).options);
  });
}

const ModelTraits& Study::model(const Setting& setting) const {
  static const ModelTraits none;
  const auto found = models_.find(setting[Factor::model]);
  return found == models_.end() ? none : found->second;
}

const Copying& Study::copying(const Setting& setting) const {
  static const Copying none;
  const auto found = copying_.find(setting);
  return found == copying_.end() ? none : found->second;
}

std::optional<double> Study::target(const Result& result) const {
  const auto& values = source(result.setting[Factor::dataset]).values;
  const auto found = values.find(result.metric);
  if (found == values.end()) return std::nullopt;
  const Output* output = find_output(result.metric);
  const bool grows = output != nullptr && output->role == Output::Role::count;
  return found->second * (grows ? model(result.setting).scale() : 1);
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

}  // namespace cnrg
