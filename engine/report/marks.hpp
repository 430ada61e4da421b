#pragma once

// From rows of the `summary` view to the marks of a chart.

#include <functional>

#include "report/chart.hpp"
#include "report/study.hpp"

namespace cnrg {

/// With the metric's title and bounds.
ChartAxis metric_axis(const std::string& metric, ChartAxis::Kind kind = ChartAxis::Kind::automatic);

/// With a panel for each dataset. Its subtitle explains the dagger, if a result is steered.
Chart empty_chart(const Study& study, std::string title, const Slice& slice, ChartAxis x,
                  ChartAxis y);
Panel& panel_of(Chart& chart, const Study& study, const Result& result);
bool has_marks(const Chart& chart);

/// `name`, and a dagger if the result's model is steered to its metric.
std::string daggered(const Study& study, const Result& result, const std::string& name);

/// With the result as its y.
Mark mark_of(const Study& study, const Result& result, Coordinate x);
/// Nothing if `x` is null.
std::optional<Mark> mark_against(const Study& study, const Result& y, const Result* x);

/// Where a result goes in its panel, if anywhere.
using Placing = std::function<std::optional<Mark>(const Result&)>;

/// One series in each panel for each level of `factor`.
void add_series(Chart& chart, const Study& study, const Results& results, Factor factor,
                Series::Look look, const Placing& place);

Results of_grammars(Results results);
std::vector<std::string> size_and_distances(const Study& study);

}  // namespace cnrg
