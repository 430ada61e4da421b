// A metric against a number that the spec sweeps: μ, or a model's option.

#include <algorithm>
#include <cmath>
#include <set>

#include "report/figures.hpp"
#include "report/marks.hpp"

namespace cnrg {
namespace {

ChartAxis option_axis(const std::string& option, const std::vector<Sweep>& sweeps) {
  std::set<double> values;
  for (const Sweep& sweep : sweeps) {
    for (const auto& [label, value] : sweep.values) values.insert(value);
  }
  const double least = *values.begin();
  const bool whole = std::ranges::all_of(values, [](double x) { return x == std::floor(x); });
  return {option, "option",
          least > 0 && *values.rbegin() > 30 * least ? ChartAxis::Kind::logarithmic
          : whole                                    ? ChartAxis::Kind::whole
                                                     : ChartAxis::Kind::linear};
}

std::optional<Figure> option_figure(const Study& study, const std::string& metric,
                                    const std::string& option, const std::vector<Sweep>& sweeps) {
  Results results = study.all(metric);
  std::erase_if(results, [&](const Result* result) {
    return std::ranges::none_of(sweeps, [&](const Sweep& sweep) {
      return sweep.values.contains(result->setting[Factor::model]);
    });
  });
  const Slice slice = study.slice(results, {Factor::model});
  if (!varies(slice.results, Factor::model)) return std::nullopt;
  const ChartAxis axis = metric_axis(metric);
  Chart chart = empty_chart(study, axis.title + " against " + option, slice,
                            option_axis(option, sweeps), axis);
  chart.line_opacity = sweeps.size() > 1 ? 0.6 : 1;
  for (const Result* result : slice.results) {
    auto& all = panel_of(chart, study, *result).series;
    if (const auto source = study.target(*result); source && all.empty())
      all.push_back({"source graph", 6, Series::Look::level, {{{}, {*source}}}});
    for (std::size_t i = 0; i < sweeps.size(); ++i) {
      const auto value = sweeps[i].values.find(result->setting[Factor::model]);
      if (value == sweeps[i].values.end()) continue;
      const std::string name = daggered(study, *result, sweeps[i].name);
      auto series = std::ranges::find(all, name, &Series::name);
      if (series == all.end()) series = all.insert(series, {name, i, Series::Look::joined_points});
      const auto by_x = [](const Mark& mark) { return mark.x.value; };
      series->marks.insert(std::ranges::upper_bound(series->marks, value->second, {}, by_x),
                           mark_of(study, *result, {value->second}));
    }
  }
  return Figure{"option-" + option + "-" + metric, draw_chart(chart)};
}

}  // namespace

Figures mu_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : size_and_distances(study)) {
    const Results results = of_grammars(study.all(metric));
    // Of the factors that have no figure of their own, the last that varies.
    Factor lines = Factor::model;
    while (lines != Factor::mu && !varies(results, lines))
      lines = static_cast<Factor>(static_cast<int>(lines) - 1);
    if (lines == Factor::mu) lines = Factor::clusterer;
    const Slice slice = study.featured(results, {Factor::mu, lines});
    if (!varies(slice.results, Factor::mu)) continue;
    const ChartAxis axis = metric_axis(metric);
    Chart chart = empty_chart(study, axis.title + " against μ", slice,
                              {"μ, the most nodes in a rule", "mu", ChartAxis::Kind::whole}, axis);
    // The lines stand a little apart, so that one's intervals do not hide another's.
    const auto count = static_cast<double>(study.levels(lines).size());
    add_series(
        chart, study, slice.results, lines, Series::Look::joined_points, [&](const Result& y) {
          const double place = static_cast<double>(study.rank(y.setting, lines)) - (count - 1) / 2;
          return mark_of(study, y,
                         {std::stod(y.setting[Factor::mu]) + place * std::min(0.06, 0.3 / count)});
        });
    figures.push_back({"mu-" + metric, draw_chart(chart)});
  }
  return figures;
}

Figures option_figures(const Study& study) {
  using enum Output::Role;
  Figures figures;
  for (const auto& [option, sweeps] : find_sweeps(study.models())) {
    for (const Output::Role role : {distance, property, copying}) {
      for (const std::string& metric : study.outputs(role)) {
        if (auto figure = option_figure(study, metric, option, sweeps))
          figures.push_back(std::move(*figure));
      }
    }
  }
  return figures;
}

}  // namespace cnrg
