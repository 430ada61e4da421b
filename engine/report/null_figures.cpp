// The samples' distribution of each statistic, with the source marked.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "report/digits.hpp"
#include "report/figures.hpp"
#include "report/marks.hpp"
#include "report/svg.hpp"
#include "store/selection.hpp"

namespace cnrg {
namespace {

struct Bins {
  double from;
  double width;
};

/// For all the rows of a panel. Whole numbers get whole bins, or some would hold more than others.
Bins bins_for(const Results& results, double source) {
  constexpr double most_bins = 40;
  double least = source;
  double most = source;
  bool whole = true;
  for (const Result* result : results) {
    for (const double x : result->values) {
      least = std::min(least, x);
      most = std::max(most, x);
      whole &= x == std::floor(x);
    }
  }
  if (whole) return {least - 0.5, std::ceil((most - least + 1) / most_bins)};
  const double width = (same_score(least, most) ? 0.01 : most - least) / (most_bins - 1);
  return {least - width / 2, width};
}

Series histogram(const Study& study, const Result& result, Bins bins, double row) {
  std::map<double, std::size_t> counts;
  std::size_t tallest = 0;
  for (const double x : result.values)
    tallest = std::max(tallest, ++counts[std::floor((x - bins.from) / bins.width)]);
  Series series = study.is_near_copy(result.setting) ? Series{"near copies", 7}
                  : study.is_steered(result)         ? Series{"samples fitted to it", 3}
                                                     : Series{"samples", 0};
  series.look = Series::Look::bars;
  const auto& [z, p] = *result.test;
  for (const auto& [bin, count] : counts) {
    const double low = bins.from + bin * bins.width;
    series.marks.push_back(
        {{low + bins.width / 2, low, low + bins.width},
         {row},
         fmt::format("{} of {}{}", count, counted(result.values.size(), "sample"),
                     z ? "; the source's z is " + brief_text(*z) : ""),
         setting_attribute(result.setting) + data_attribute("count", std::to_string(count)),
         series.marks.empty() ? fmt::format("p = {:.2g}", p) : "",
         static_cast<double>(count) / static_cast<double>(tallest)});
  }
  return series;
}

/// A model at another scale is no null model for the source.
Slice tested(const Study& study, const std::string& metric) {
  Results results = study.all(metric);
  std::erase_if(results, [&](const Result* result) {
    return !result->test || study.model(result->setting).scale() != 1;
  });
  return study.featured(results);
}

/// The counts come last. Every model is fitted to the numbers of nodes and edges.
std::vector<std::string> tested_metrics(const Study& study) {
  std::vector<std::string> metrics = study.outputs(Output::Role::property);
  std::ranges::copy(study.outputs(Output::Role::count), std::back_inserter(metrics));
  std::erase_if(metrics,
                [](const std::string& metric) { return metric == "nodes" || metric == "edges"; });
  return metrics;
}

std::string null_figure(const Study& study, const std::string& metric, const Slice& slice) {
  const ChartAxis axis = metric_axis(metric, ChartAxis::Kind::linear);
  Chart chart = empty_chart(study, axis.title + ": the source among the samples", slice, axis, {});
  chart.row_height = 26;
  chart.note_room = 50;
  std::map<std::size_t, std::string> rows;
  std::map<std::size_t, Results> by_dataset;
  for (const Result* result : slice.results) {
    const Setting& setting = result->setting;
    rows[study.rank(setting, Factor::model)] = daggered(study, *result, setting[Factor::model]);
    by_dataset[study.rank(setting, Factor::dataset)].push_back(result);
  }
  for (const auto& [rank, name] : rows) chart.y.categories.push_back(name);
  for (const auto& [dataset, results] : by_dataset) {
    const double source = *study.target(*results[0]);
    const Bins bins = bins_for(results, source);
    auto& all = chart.panels[dataset].series;
    for (const Result* result : results) {
      const auto row =
          std::distance(rows.begin(), rows.find(study.rank(result->setting, Factor::model)));
      all.push_back(histogram(study, *result, bins, static_cast<double>(row)));
    }
    all.push_back({"source graph",
                   6,
                   Series::Look::post,
                   {{{source}, {}, "the source has " + rounded_text(source)}}});
  }
  return draw_chart(chart);
}

}  // namespace

Figures null_figures(const Study& study) {
  Figures figures;
  for (const std::string& metric : tested_metrics(study)) {
    if (const Slice slice = tested(study, metric); !slice.results.empty())
      figures.push_back({"null-" + metric, null_figure(study, metric, slice)});
  }
  return figures;
}

std::vector<std::string> fitted_null_models(const Study& study) {
  std::map<std::string, std::set<std::string>> aims;
  for (const std::string& metric : tested_metrics(study)) {
    for (const Result* result : study.all(metric)) {
      if (result->test && study.is_steered(*result))
        aims[std::string(label_stem(result->setting[Factor::model]))].insert(metric);
    }
  }
  std::vector<std::string> texts;
  for (const auto& [model, metrics] : aims)
    texts.push_back(model + " (" + first_of(std::vector(metrics.begin(), metrics.end()), 20, ", ") +
                    ')');
  return texts;
}

}  // namespace cnrg
