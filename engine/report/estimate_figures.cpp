// The figures in which each mark is a row of the `summary` view.

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "core/text.hpp"
#include "report/chart.hpp"
#include "report/digits.hpp"
#include "report/figures.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

/// Where a result goes in its panel, if anywhere.
using Placing = std::function<std::optional<Mark>(const Result&)>;

ChartAxis metric_axis(const std::string& metric,
                      ChartAxis::Kind kind = ChartAxis::Kind::automatic) {
  return {std::string(find_output(metric)->title), metric, kind};
}

Coordinate coordinate_of(const Result& result) {
  return {result.mean(), result.estimate.low, result.estimate.high};
}

std::string reading(const Result& result) {
  return fmt::format("\n{} {} ({})", result.metric, estimate_text(result.estimate),
                     counted(result.estimate.n, "repeat"));
}

/// With the result as its y.
Mark mark_of(const Result& result, Coordinate x) {
  return {x, coordinate_of(result),
          setting_text(result.setting, grammar_factors({Factor::model})) + reading(result),
          setting_attribute(result.setting)};
}

/// Nothing if `x` is null.
std::optional<Mark> mark_against(const Result& y, const Result* x) {
  if (x == nullptr) return std::nullopt;
  Mark mark = mark_of(y, coordinate_of(*x));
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
  for (const std::string& dataset : study.levels(Factor::dataset))
    chart.panels.push_back({dataset});
  return chart;
}

/// One series in each panel for each level of `factor`.
void add_series(Chart& chart, const Study& study, const Results& results, Factor factor,
                Series::Look look, const Placing& place) {
  for (const Result* result : results) {
    std::optional<Mark> mark = place(*result);
    if (!mark) continue;
    auto& all = chart.panels[study.rank(result->setting, Factor::dataset)].series;
    const std::string name =
        factor > Factor::mu ? setting_text(result->setting, {factor}) : result->setting[factor];
    auto series = std::ranges::find(all, name, &Series::name);
    if (series == all.end())
      series = all.insert(series, {name, study.rank(result->setting, factor), look});
    series->marks.push_back(std::move(*mark));
  }
}

/// Series that run through μ where neither axis is μ, so the markers grow with it.
void add_trails(Chart& chart, const Study& study, const Results& results, Factor factor,
                const Placing& place) {
  if (!varies(results, Factor::mu))
    return add_series(chart, study, results, factor, Series::Look::points, place);
  const bool crowded = varies(results, factor);
  const std::vector<std::string>& mus = study.levels(Factor::mu);
  const std::size_t last = mus.size() - 1;
  add_series(chart, study, results, factor, Series::Look::joined_points, [&](const Result& y) {
    std::optional<Mark> mark = place(y);
    if (!mark || !y.setting.has_grammar()) return mark;
    const std::size_t rank = study.rank(y.setting, Factor::mu);
    mark->size = 0.65 + 0.7 * static_cast<double>(rank) / static_cast<double>(last);
    if (!crowded && (last < 4 || rank == 0 || rank == last))
      mark->label = setting_text(y.setting, {Factor::mu});
    return mark;
  });
  chart.subtitle += fmt::format("; markers grow with μ, from {} to {}", mus.front(), mus.back());
  chart.line_opacity = crowded ? 0.35 : 0.7;
}

/// A row for each level of `factor`, with the mean and its interval along x.
std::string dot_plot(const Study& study, const std::string& title, const Slice& slice, ChartAxis x,
                     Factor factor) {
  Chart chart = empty_chart(study, title, slice, std::move(x), {});
  const auto name_of = [&](const Result* result) {
    return result->setting[factor].empty() ? "grammar" : result->setting[factor];
  };
  // A grammar itself has no model, and comes first.
  const auto order_of = [&](const Result* result) {
    return result->setting[factor].empty() ? 0 : 1 + study.rank(result->setting, factor);
  };
  std::map<std::size_t, std::string> names;
  for (const Result* result : slice.results) names[order_of(result)] = name_of(result);
  for (const auto& [order, name] : names) chart.y.categories.push_back(name);
  const bool has_rivals = of_grammars(slice.results).size() < slice.results.size();
  for (const Result* result : slice.results) {
    const auto row = std::distance(names.begin(), names.find(order_of(result)));
    Mark mark = mark_of(*result, {static_cast<double>(row)});
    std::swap(mark.x, mark.y);
    if (result->metric != chart.x.column) mark.attributes += data_attribute("x", result->metric);
    const bool rival = !result->setting.has_grammar();
    chart.panels[study.rank(result->setting, Factor::dataset)].series.push_back(
        {rival        ? "rival"
         : has_rivals ? "grammar"
                      : "",
         rival ? 1U : 0U,
         Series::Look::points,
         {mark}});
  }
  return draw_chart(chart);
}

/// The best of the models that have no overlap, as a line to measure the others by.
void add_best_without_overlap(Chart& chart, const Study& study, const Results& results) {
  std::map<std::size_t, const Result*> best;
  for (const Result* result : results) {
    if (study.find(result->setting, "edge_overlap") != nullptr) continue;
    const Result*& held = best[study.rank(result->setting, Factor::dataset)];
    if (held == nullptr || result->mean() < held->mean()) held = result;
  }
  for (const auto& [dataset, result] : best) {
    auto& all = chart.panels[dataset].series;
    if (all.empty()) continue;
    Mark mark = mark_of(*result, {});
    mark.y = {result->mean()};
    all.insert(all.begin(), {result->setting[Factor::model] + " (no overlap measured)",
                             study.rank(result->setting, Factor::model),
                             Series::Look::level,
                             {mark}});
  }
}

bool has_marks(const Chart& chart) {
  return std::ranges::any_of(chart.panels,
                             [](const Panel& panel) { return !panel.series.empty(); });
}

}  // namespace

Figures model_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : study.distances()) {
    const Slice slice = study.slice(study.all(metric), {Factor::model});
    if (!varies(slice.results, Factor::model)) continue;
    const ChartAxis axis = metric_axis(metric);
    figures.push_back({"models-" + metric,
                       dot_plot(study, axis.title + " by model", slice, axis, Factor::model)});
  }
  if (const Results summaries = study.all("size_ratio"); !summaries.empty()) {
    Slice slice = study.slice(study.all("dl_ratio"), {});
    slice.results.insert(slice.results.end(), summaries.begin(), summaries.end());
    figures.push_back(
        {"models-size",
         dot_plot(study, "Model size beside the summarizers", slice,
                  {"Model bits / graph bits, each in its own code", "dl_ratio"}, Factor::model)});
  }
  return figures;
}

Figures size_fidelity_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : study.distances()) {
    const Slice slice =
        study.slice(of_grammars(study.all(metric)), {Factor::clusterer, Factor::mu});
    if (!varies(slice.results, Factor::clusterer) && !varies(slice.results, Factor::mu)) continue;
    const ChartAxis axis = metric_axis(metric);
    Chart chart = empty_chart(study, axis.title + " against model size", slice,
                              metric_axis("dl_ratio"), axis);
    add_trails(chart, study, slice.results, Factor::clusterer, [&](const Result& y) {
      return mark_against(y, study.find_or_inherit(y.setting, "dl_ratio"));
    });
    figures.push_back({"size-" + metric, draw_chart(chart)});
  }
  return figures;
}

Figures policy_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : size_and_distances(study)) {
    const Slice slice = study.slice(of_grammars(study.all(metric)), {Factor::policy});
    if (!varies(slice.results, Factor::policy)) continue;
    const ChartAxis axis = metric_axis(metric);
    figures.push_back({"policies-" + metric,
                       dot_plot(study, axis.title + " by policy", slice, axis, Factor::policy)});
  }
  return figures;
}

Figures mu_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : size_and_distances(study)) {
    const Results results = of_grammars(study.all(metric));
    // Of the factors that have no figure of their own, the last that varies.
    Factor lines = Factor::model;
    while (lines != Factor::mu && !varies(results, lines))
      lines = static_cast<Factor>(static_cast<int>(lines) - 1);
    if (lines == Factor::mu) lines = Factor::clusterer;
    const Slice slice = study.slice(results, {Factor::mu, lines});
    if (!varies(slice.results, Factor::mu)) continue;
    const ChartAxis axis = metric_axis(metric);
    Chart chart = empty_chart(study, axis.title + " against μ", slice,
                              {"μ, the most nodes in a rule", "mu", ChartAxis::Kind::whole}, axis);
    // The lines stand a little apart, so that one's intervals do not hide another's.
    const auto count = static_cast<double>(study.levels(lines).size());
    add_series(
        chart, study, slice.results, lines, Series::Look::joined_points, [&](const Result& y) {
          const double place = static_cast<double>(study.rank(y.setting, lines)) - (count - 1) / 2;
          return mark_of(y,
                         {std::stod(y.setting[Factor::mu]) + place * std::min(0.06, 0.3 / count)});
        });
    figures.push_back({"mu-" + metric, draw_chart(chart)});
  }
  return figures;
}

Figures overlap_figures(const Study& study) {
  Figures figures;
  // The clusterer decides how low the overlap can go, so each has its own figure.
  std::vector<std::string> clusterers = study.levels(Factor::clusterer);
  if (clusterers.empty()) clusterers.emplace_back();
  for (const std::string& metric : study.distances()) {
    for (const std::string& clusterer : clusterers) {
      Results results = study.all(metric);
      std::erase_if(results, [&](const Result* result) {
        return result->setting.has_grammar() && result->setting[Factor::clusterer] != clusterer;
      });
      const Slice slice = study.slice(results, {Factor::model, Factor::mu});
      const ChartAxis axis = metric_axis(metric);
      Chart chart = empty_chart(study, axis.title + " against edge overlap", slice,
                                metric_axis("edge_overlap", ChartAxis::Kind::from_zero), axis);
      add_trails(chart, study, slice.results, Factor::model, [&](const Result& y) {
        return mark_against(y, study.find(y.setting, "edge_overlap"));
      });
      add_best_without_overlap(chart, study, slice.results);
      if (has_marks(chart))
        figures.push_back({"overlap-" + metric + (clusterers.size() > 1 ? "-" + clusterer : ""),
                           draw_chart(chart)});
    }
  }
  return figures;
}

}  // namespace cnrg
