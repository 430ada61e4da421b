// Fidelity against what it costs: the model's size, and how much it copies.

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/figures.hpp"
#include "report/findings.hpp"
#include "report/marks.hpp"

namespace cnrg {
namespace {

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

/// The best of the models that have no overlap, as a line to measure the others by.
void add_best_without_overlap(Chart& chart, const Study& study, const Results& results) {
  std::map<std::size_t, Results> by_dataset;
  for (const Result* result : results) {
    if (study.find(result->setting, "edge_overlap") == nullptr)
      by_dataset[study.rank(result->setting, Factor::dataset)].push_back(result);
  }
  for (const auto& [dataset, candidates] : by_dataset) {
    auto& all = chart.panels[dataset].series;
    if (all.empty()) continue;
    for (const Result* result : judge(study, candidates).best) {
      const std::string name = result->setting[Factor::model] + " (no overlap measured)";
      if (all[0].name == name) continue;
      Mark mark = mark_of(study, *result, {});
      mark.y = {result->mean()};
      all.insert(all.begin(),
                 {name, study.rank(result->setting, Factor::model), Series::Look::level, {mark}});
    }
  }
}

void add_size_figure(Figures& figures, const std::string& name, const Study& study,
                     const Slice& slice, Factor factor) {
  const ChartAxis axis = metric_axis(slice.results[0]->metric);
  Chart chart = empty_chart(study, axis.title + " against model size", slice,
                            metric_axis("model_bits"), axis);
  add_trails(chart, study, slice.results, factor, [&](const Result& y) {
    return mark_against(study, y, study.find(y.setting, "model_bits"));
  });
  if (has_marks(chart)) figures.push_back({name, draw_chart(chart)});
}

}  // namespace

Figures size_fidelity_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : study.distances()) {
    const Results results = study.all(metric);
    const Slice models = study.featured(results, {Factor::model, Factor::mu});
    const bool by_model = varies(models.results, Factor::model);
    if (by_model) add_size_figure(figures, "bits-" + metric, study, models, Factor::model);
    const Slice grammars = study.slice(of_grammars(results), {Factor::clusterer, Factor::mu});
    if (varies(grammars.results, Factor::clusterer) ||
        (!by_model && varies(grammars.results, Factor::mu)))
      add_size_figure(figures, "size-" + metric, study, grammars, Factor::clusterer);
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
      const Slice slice = study.featured(results, {Factor::model, Factor::mu});
      const ChartAxis axis = metric_axis(metric);
      Chart chart = empty_chart(study, axis.title + " against edge overlap", slice,
                                metric_axis("edge_overlap", ChartAxis::Kind::from_zero), axis);
      add_trails(chart, study, slice.results, Factor::model, [&](const Result& y) {
        return mark_against(study, y, study.find(y.setting, "edge_overlap"));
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
