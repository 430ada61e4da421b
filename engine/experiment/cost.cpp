#include "experiment/cost.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"

namespace cnrg {
namespace {

constexpr double overhead_microseconds = 20;

/// Of the graph that the job works on.
struct Extent {
  double nodes;
  double size;  // nodes and edges
};

Extent extent_of(const Cell& cell) {
  const Graph& graph = cell.source->graph();
  const double scale = cell.stage == Stage::generate ? cell.model->scale() : 1;
  return {scale * graph.node_count(),
          scale * static_cast<double>(graph.node_count() + graph.edge_count())};
}

}  // namespace

double guess_seconds(const Cell& cell, const Metric* metric) {
  const auto [n, size] = extent_of(cell);
  double microseconds = size;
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
  const auto [n, size] = extent_of(cell);
  // The eigensolvers keep about a hundred vectors; all else is linear in the edges.
  const double bytes = 1000 * n + 100 * size;
  if (metric != nullptr) return metric->growth == Growth::dense ? bytes + 9 * n * n : bytes;
  return cell.stage == Stage::generate ? std::max(bytes, cell.model->generator.draw_bytes * size)
                                       : bytes;
}

double check_sample_fits(const ModelChoice& model, std::uint64_t nodes, std::uint64_t edges,
                         std::uint64_t memory) {
  const double size = model.scale() * static_cast<double>(nodes + edges);
  const double bytes = model.generator.draw_bytes * size;
  const bool countable = size < static_cast<double>(graph_size_limit);
  if (model.scale() <= 1 || (countable && bytes <= static_cast<double>(memory))) return bytes;
  throw InputError(fmt::format(
      "a sample of {} would {}; lower the scale",
      counted(static_cast<std::uint64_t>(model.scale() * static_cast<double>(edges)), "edge"),
      countable
          ? fmt::format("need about {}, past the memory limit of {}", format_bytes(bytes),
                        format_bytes(static_cast<double>(memory)))
          : fmt::format("pass the limit of {} nodes and edges", with_commas(graph_size_limit))));
}

}  // namespace cnrg
