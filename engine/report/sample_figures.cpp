// The figures of each model's first sample. A large graph is slow to read, so each is read once.

#include "report/chart.hpp"
#include "report/figures.hpp"
#include "report/gallery.hpp"

namespace cnrg {
namespace {

constexpr std::size_t most_galleries = 12;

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

SampleFigures sample_figures(const Study& study) {
  const Slice slice = study.featured(study.all("nodes"));
  if (slice.results.empty()) return {};
  Chart chart{"Degree distributions",
              slice.held,
              {"Degree k", "degree", ChartAxis::Kind::logarithmic},
              {"P(degree ≥ k)", "share", ChartAxis::Kind::logarithmic}};
  Figures pictures;
  for (const std::string& dataset : study.levels(Factor::dataset)) {
    const Network source = study.graph(study.source(dataset).id);
    chart.panels.push_back(
        {dataset, {{"source graph", 0, Series::Look::backdrop, degree_tail(source.simple())}}});
    std::vector<Series>& curves = chart.panels.back().series;
    std::optional<Gallery> gallery;
    if (pictures.size() < most_galleries) gallery.emplace(source);
    for (const Result* result : slice.results) {
      const Setting& setting = result->setting;
      if (setting[Factor::dataset] != dataset) continue;
      const std::string& label = setting[Factor::model];
      const Network sample = study.graph(study.products(setting).front());
      curves.push_back({label, study.rank(setting, Factor::model), Series::Look::curve,
                        degree_tail(sample.simple())});
      if (gallery) {
        gallery->add(label + (study.is_near_copy(setting) ? ", a near copy" : ""), sample,
                     study.model(setting).keeps_nodes);
      }
    }
    if (gallery && curves.size() > 1)
      pictures.push_back({"pictures-" + dataset, gallery->draw(dataset, slice.held)});
  }
  return {std::move(pictures), {{"degrees", draw_chart(chart)}}};
}

}  // namespace cnrg
