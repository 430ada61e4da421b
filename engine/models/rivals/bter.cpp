// Block two-level Erdős–Rényi (Kolda, Pinar, Plantenga and Seshadhri 2014). Nodes in order of
// degree form blocks of d + 1, where d is the block's least degree, with density ∛c_d. The degree
// that is left over goes to Chung–Lu edges. Fitting is O(m^1.5), for the triangles, and drawing
// O(m log n).
// The fit has a row for each degree that occurs: the columns hold the degree and how many nodes
// have it, and the reals c_d, their mean clustering coefficient.

#include <cmath>

#include "graph/motifs.hpp"
#include "models/bits.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

struct BterNode {
  std::uint32_t degree;
  double clustering;
};

/// Adds the edges inside the blocks, and returns the degree that each node still lacks on average.
/// Nodes of degree 0 and 1 are in no block, and get 0.
WeightedChoice join_within_blocks(std::span<const BterNode> nodes, std::vector<Edge>& edges,
                                  Rng& rng, const Cancel& cancel) {
  const auto n = static_cast<Node>(nodes.size());
  WeightedChoice excess;
  Node first = 0;
  for (; first < n && nodes[first].degree < 2; ++first) excess.add(0);
  while (first < n) {
    const Node end = std::min(n, first + nodes[first].degree + 1);
    const double density = std::cbrt(nodes[first].clustering);
    for (Node u = first; u < end; ++u) {
      cancel.check_at(u);
      excess.add(std::max(0.0, nodes[u].degree - density * (end - first - 1)));
      for (Node v = first; v < u; ++v) {
        if (rng.unit() < density) edges.push_back({u, v});
      }
    }
    first = end;
  }
  return excess;
}

Fit fit_bter(const Network& network, const Settings& /*settings*/, std::uint64_t /*seed*/,
             const Cancel& cancel) {
  const Graph& source = network.simple();
  const std::vector<std::uint64_t> triangles = triangles_by_node(source, cancel);
  std::vector<std::uint32_t> counts(source.max_degree() + 1, 0);
  std::vector<std::uint64_t> corners(counts.size(), 0);
  for (Node v = 0; v < source.node_count(); ++v) {
    ++counts[source.degree(v)];
    corners[source.degree(v)] += triangles[v];
  }
  Fit fit{0, {{}, {}}};
  std::uint32_t previous = 0;
  for (std::uint32_t degree = 0; degree < counts.size(); ++degree) {
    if (counts[degree] == 0) continue;
    const auto wedges = static_cast<double>(counts[degree] * pairs_among(degree));
    fit.columns[0].push_back(degree);
    fit.columns[1].push_back(counts[degree]);
    fit.reals.push_back(degree < 2 ? 0 : static_cast<double>(corners[degree]) / wedges);
    fit.model_bits +=
        count_bits(degree - previous) + count_bits(counts[degree]) + count_bits(corners[degree]);
    previous = degree;
  }
  fit.model_bits += count_bits(fit.reals.size());
  return fit;
}

Network draw_bter(const Fit& fit, const Network& /*source*/, double scale, std::uint64_t seed,
                  const Cancel& cancel) {
  std::vector<std::uint64_t> rows;
  for (std::size_t row = 0; row < fit.reals.size(); ++row)
    rows.insert(rows.end(), fit.columns[1][row], row);
  Rng rng(seed);
  std::vector<Node> originals =
      repeated_nodes(rows, scaled_nodes(static_cast<Node>(rows.size()), scale), rng);
  std::ranges::sort(originals);
  std::vector<BterNode> nodes;
  for (const Node v : originals) nodes.push_back({fit.columns[0][rows[v]], fit.reals[rows[v]]});
  std::vector<Edge> edges;
  const WeightedChoice excess = join_within_blocks(nodes, edges, rng, cancel);

  // Drawn by weight, a third of the nodes of degree 1 would get no edge. The paper blows their
  // number up and drops the unused; one end for each is the limit of that.
  std::vector<Node> ends;
  for (Node v = 0; v < nodes.size(); ++v) {
    if (nodes[v].degree == 1) ends.push_back(v);
  }
  for (std::size_t left = std::llround(excess.total()); left > 0; --left) {
    cancel.check_at(left);
    ends.push_back(excess.draw(rng));
  }
  rng.shuffle(ends);
  for (std::size_t i = 1; i < ends.size(); i += 2) edges.push_back({ends[i - 1], ends[i]});
  return Multigraph(Graph(static_cast<Node>(nodes.size()), edges));
}

}  // namespace

Generator bter_model() {
  return {
      {"bter", "dense blocks and random edges that match the clustering at each degree", 1, 0.1,
       only_scale},
      Nodes::fresh,
      from_fit(draw_bter),
      fit_bter,
      0.1,
      {"degree_ks", "clustering", "transitivity", "count_edge", "count_wedge", "count_triangle"}};
}

}  // namespace cnrg
