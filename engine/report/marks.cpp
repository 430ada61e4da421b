#include "report/marks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/digits.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

Coordinate coordinate_of(const Result& result) {
  return {result.mean(), result.estimate.low, result.estimate.high};
}

std::string reading(const Result& result) {
  return fmt::format("\n{} {} ({})", result.metric, estimate_text(result.estimate),
                     counted(result.estimate.n, "repeat"));
}

}  // namespace

ChartAxis metric_axis(const std::string& metric, ChartAxis::Kind kind) {
  const Output& output = *find_output(metric);
  return {std::string(output.title), metric, kind, {}, output.least, output.most};
}

Mark mark_of(const Study& study, const Result& result, Coordinate x) {
  std::string tooltip = setting_text(result.setting, grammar_factors({Factor::model}));
  if (study.is_near_copy(result.setting)) tooltip += ": a near copy";
  return {x, coordinate_of(result), tooltip + reading(result), setting_attribute(result.setting)};
}

std::optional<Mark> mark_against(const Study& study, const Result& y, const Result* x) {
  if (x == nullptr) return std::nullopt;
  Mark mark = mark_of(study, y, coordinate_of(*x));
  mark.tooltip += reading(*x);
  return mark;
}

Results of_grammars(Results results) {
  std::erase_if(results, [](const Result* result) { return !result->setting.has_grammar(); });
  return results;
}

std::vector<std::string> size_and_distances(const Study& study) {
  std::vector<std::string> metrics = study.distances();
  metrics.insert(metrics.begin(), "dl_ratio");
  return metrics;
}

Chart empty_chart(const Study& study, std::string title, const Slice& slice, ChartAxis x,
                  ChartAxis y) {
  Chart chart{std::move(title), slice.held, std::move(x), std::move(y)};
  if (std::ranges::any_of(slice.results,
                          [&](const Result* one) { return study.is_steered(*one); })) {
    chart.subtitle += slice.held.empty() ? "" : "; ";
    chart.subtitle += "† marks a model that is steered to this metric";
  }
  for (const std::string& dataset : study.levels(Factor::dataset))
    chart.panels.push_back({dataset});
  return chart;
}

void add_series(Chart& chart, const Study& study, const Results& results, Factor factor,
                Series::Look look, const Placing& place) {
  for (const Result* result : results) {
    std::optional<Mark> mark = place(*result);
    if (!mark) continue;
    auto& all = panel_of(chart, study, *result).series;
    std::string name =
        factor > Factor::mu ? setting_text(result->setting, {factor}) : result->setting[factor];
    if (factor == Factor::model) name = daggered(study, *result, name);
    auto series = std::ranges::find(all, name, &Series::name);
    if (series == all.end())
      series = all.insert(series, {name, study.rank(result->setting, factor), look});
    series->marks.push_back(std::move(*mark));
  }
}

Panel& panel_of(Chart& chart, const Study& study, const Result& result) {
  return chart.panels[study.rank(result.setting, Factor::dataset)];
}

bool has_marks(const Chart& chart) {
  return std::ranges::any_of(chart.panels,
                             [](const Panel& panel) { return !panel.series.empty(); });
}

std::string daggered(const Study& study, const Result& result, const std::string& name) {
  return study.is_steered(result) ? name + "†" : name;
}

}  // namespace cnrg
