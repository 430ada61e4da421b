#include "experiment/cost.hpp"

namespace cnrg {
namespace {

constexpr double overhead_microseconds = 20;

double size_of(const Graph& graph) {
  return static_cast<double>(graph.node_count() + graph.edge_count());
}

}  // namespace

double guess_seconds(const Cell& cell, const Metric* metric) {
  const Graph& graph = cell.source->graph();
  const double n = graph.node_count();
  double microseconds = size_of(graph);
  if (metric != nullptr) {
    if (metric->growth == Growth::quadratic) microseconds *= n;
    if (metric->growth == Growth::dense) microseconds = n * n * n;
    microseconds *= metric->cost;
  } else {
    microseconds *=
        cell.stage == Stage::fit ? cell.model->generator.fit_cost : cell.algorithm().cost;
  }
  return (overhead_microseconds + microseconds) / 1e6;
}

double guess_bytes(const Cell& cell, const Metric* metric) {
  const Graph& graph = cell.source->graph();
  const double n = graph.node_count();
  // The eigensolvers keep about a hundred vectors; all else is linear in the edges.
  const double bytes = 1000 * n + 100 * size_of(graph);
  return metric != nullptr && metric->growth == Growth::dense ? bytes + 9 * n * n : bytes;
}

}  // namespace cnrg
