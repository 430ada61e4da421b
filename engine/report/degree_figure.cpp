#include "report/chart.hpp"
#include "report/figures.hpp"

namespace cnrg {
namespace {

/// The share of nodes that have at least each degree from 1, as steps. A log axis has no place
/// for isolated nodes, but they count in the share.
std::vector<Mark> degree_tail(const Graph& graph) {
  std::vector<Node> counts(graph.max_degree() + 1, 0);
  for (Node v = 0; v < graph.node_count(); ++v) ++counts[graph.degree(v)];
  std::vector<Mark> marks;
  Node remaining = graph.node_count() - counts[0];
  double previous = 1;
  for (std::size_t degree = 1; degree < counts.size(); ++degree) {
    if (counts[degree] == 0) continue;
    const double share = static_cast<double>(remaining) / graph.node_count();
    marks.push_back({{previous}, {share}});
    previous = static_cast<double>(degree);
    marks.push_back({{previous}, {share}});
    remaining -= counts[degree];
  }
  return marks;
}

}  // namespace

Figures degree_figures(const Study& study) {
  const Slice slice = study.featured(study.all("nodes"));
  if (slice.results.empty()) return {};
  const auto tail_of = [&](Id id) { return degree_tail(study.graph(id)); };
  Chart chart{"Degree distributions",
              slice.held,
              {"Degree k", "degree", ChartAxis::Kind::logarithmic},
              {"P(degree ≥ k)", "share", ChartAxis::Kind::logarithmic}};
  for (const std::string& dataset : study.levels(Factor::dataset)) {
    chart.panels.push_back(
        {dataset,
         {{"source graph", 0, Series::Look::backdrop, tail_of(study.source(dataset).id)}}});
  }
  for (const Result* result : slice.results) {
    const Setting& setting = result->setting;
    chart.panels[study.rank(setting, Factor::dataset)].series.push_back(
        {setting[Factor::model], study.rank(setting, Factor::model), Series::Look::curve,
         tail_of(study.products(setting).front())});
  }
  return {{"degrees", draw_chart(chart)}};
}

}  // namespace cnrg
