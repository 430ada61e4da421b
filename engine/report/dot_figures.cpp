// The figures with a row for each model or policy.

#include "report/figures.hpp"
#include "report/marks.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

/// A row for each level of `factor`, with the mean and its interval along x.
std::string dot_plot(const Study& study, const std::string& title, const Slice& slice, ChartAxis x,
                     Factor factor) {
  Chart chart = empty_chart(study, title, slice, std::move(x), {});
  const auto name_of = [&](const Result* result) {
    const std::string& level = result->setting[factor];
    return level.empty() ? "grammar" : daggered(study, *result, level);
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
    Mark mark = mark_of(study, *result, {static_cast<double>(row)});
    std::swap(mark.x, mark.y);
    if (result->metric != chart.x.column) mark.attributes += data_attribute("x", result->metric);
    const bool rival = !result->setting.has_grammar();
    Series series{rival ? "rival" : has_rivals ? "grammar" : "", rival ? 1U : 0U};
    if (study.is_near_copy(result->setting)) series = {"near copy", 7};
    series.marks = {mark};
    panel_of(chart, study, *result).series.push_back(std::move(series));
  }
  return draw_chart(chart);
}

}  // namespace

Figures model_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : study.distances()) {
    const Slice slice = study.featured(study.all(metric));
    if (!varies(slice.results, Factor::model)) continue;
    const ChartAxis axis = metric_axis(metric);
    figures.push_back({"models-" + metric,
                       dot_plot(study, axis.title + " by model", slice, axis, Factor::model)});
  }
  if (const Results summaries = study.all("size_ratio"); !summaries.empty()) {
    Slice slice = study.slice(study.all("dl_ratio"), {});
    slice.results.insert(slice.results.end(), summaries.begin(), summaries.end());
    ChartAxis axis = metric_axis("dl_ratio");
    axis.title = "Model bits / graph bits, each in its own code";
    figures.push_back({"models-size", dot_plot(study, "Model size beside the summarizers", slice,
                                               axis, Factor::model)});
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

}  // namespace cnrg
