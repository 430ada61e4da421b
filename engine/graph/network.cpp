#include "graph/network.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "core/error.hpp"

namespace cnrg {
namespace {

/// Calls `visit(u, v, slot at u, slot at v)` for each edge, with u < v, in order.
template <class Visit>
void for_each_pair(const Graph& graph, Visit visit) {
  std::vector<std::uint32_t> next(graph.offsets().begin(), graph.offsets().end());
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (std::size_t slot = next[u]; slot < graph.offsets()[u + 1]; ++slot) {
      const Node v = graph.targets()[slot];
      visit(u, v, slot, next[v]++);
    }
  }
}

}  // namespace

std::size_t slot_of(const Graph& graph, Node u, Node v) {
  const auto neighbors = graph.neighbors(u);
  return graph.offsets()[u] + (std::ranges::lower_bound(neighbors, v) - neighbors.begin());
}

Network::Network(GraphKind kind, Node node_count, std::vector<Color> colors, const EdgeRows& rows)
    : Multigraph(node_count, rows.edges), kind_(std::move(kind)), colors_(std::move(colors)) {
  const auto joins_sides = [&](Edge e) { return side_of(color(e.u)) != side_of(color(e.v)); };
  if (colors_.size() != (kind_.typed() ? node_count : 0) ||
      rows.weights.size() != (kind_.weighted ? rows.edges.size() : 0) ||
      !std::ranges::all_of(colors_, [&](Color color) { return kind_.allows(color); }) ||
      (kind_.bipartite && !std::ranges::all_of(simple().edges(), joins_sides)))
    throw InputError("the classes, sides or weights do not suit the graph");
  if (!kind_.directed && !kind_.weighted) return;

  const std::size_t slots = simple().targets().size();
  arcs_.resize(kind_.directed ? slots : 0, 0);
  weights_.resize(kind_.weighted ? slots : 0, 0);
  // Weights are added in order of size, so that the order of the rows has no bearing.
  std::vector<std::uint32_t> order(rows.edges.size());
  std::iota(order.begin(), order.end(), 0U);
  if (kind_.weighted) std::ranges::sort(order, {}, [&](std::size_t i) { return rows.weights[i]; });
  for (const std::size_t row : order) {
    const auto [u, v] = rows.edges[row];
    if (u == v) continue;
    const std::size_t slot = slot_of(simple(), u, v);
    if (kind_.directed) arcs_[slot] = kind_.weighted ? 1 : arcs_[slot] + 1;
    if (kind_.weighted) weights_[slot] += rows.weights[row];
    if (!kind_.directed) weights_[slot_of(simple(), v, u)] = weights_[slot];
  }

  std::vector<std::uint32_t> multiplicities(slots, 1);
  if (kind_.directed) {
    ways_.resize(slots);
    for_each_pair(simple(), [&](Node, Node, std::size_t up, std::size_t down) {
      multiplicities[up] = multiplicities[down] = std::max(arcs_[up], arcs_[down]);
      ways_[up] = arcs_[down] == 0 ? Way::out : arcs_[up] == 0 ? Way::in : Way::both;
      ways_[down] = reversed(ways_[up]);
    });
  }
  Multigraph& skeleton = *this;
  skeleton = Multigraph(Graph(simple()), std::move(multiplicities));
}

std::size_t Network::tie_count() const {
  return simple().edge_count() + std::ranges::count(ways_, Way::both) / 2;
}

EdgeRows Network::rows() const {
  EdgeRows rows;
  rows.edges.reserve(tie_count());
  const auto add = [&](Edge edge, std::size_t slot) {
    for (std::uint32_t copy = 0; copy < arcs(slot); ++copy) {
      rows.edges.push_back(edge);
      if (kind_.weighted) rows.weights.push_back(weights_[slot]);
    }
  };
  for_each_pair(simple(), [&](Node u, Node v, std::size_t up, std::size_t down) {
    const bool from_right = side_of(color(u)) == Side::right;
    if (kind_.directed || !from_right) add({u, v}, up);
    if (kind_.directed || from_right) add({v, u}, down);
  });
  return rows;
}

Network Network::simplified() const {
  Network result = *this;
  static_cast<Multigraph&>(result) = Multigraph(simple());
  for (std::uint32_t& count : result.arcs_) count = std::min(count, 1U);
  return result;
}

Key content_key(const Network& network) {
  const Key skeleton = content_key(network.simple());
  const GraphKind& kind = network.kind();
  if (kind.features() == 0) return skeleton;
  KeyBuilder key;
  key.add(skeleton).add(kind.features()).add(kind.classes.size()).add(network.colors());
  for (const std::string& name : kind.classes) key.add(name);
  const EdgeRows rows = network.rows();
  for (const auto [u, v] : rows.edges) key.add(std::uint64_t{u} << 32 | v);
  for (const double weight : rows.weights) key.add(std::bit_cast<std::uint64_t>(weight));
  return key.key();
}

std::vector<MixingCell> mixing_matrix(const Network& network) {
  const Graph& graph = network.simple();
  std::map<Edge, std::uint64_t> counts;
  std::size_t slot = 0;
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) {
      if (network.way(slot++) != Way::in)
        ++counts[{class_of(network.color(u)), class_of(network.color(v))}];
    }
  }
  std::vector<MixingCell> cells;
  cells.reserve(counts.size());
  for (const auto& [classes, arcs] : counts) cells.push_back({classes.u, classes.v, arcs});
  return cells;
}

Homophily::Homophily(std::span<const MixingCell> mixing) {
  std::map<std::uint32_t, std::array<double, 2>> margins;
  double within = 0;
  for (const auto [from, to, count] : mixing) {
    const auto amount = static_cast<double>(count);
    arcs += amount;
    within += from == to ? amount : 0;
    margins[from][0] += amount;
    margins[to][1] += amount;
  }
  if (arcs == 0) return;
  double products = 0;
  for (const auto& [name, sums] : margins) products += sums[0] * sums[1];
  observed = within / arcs;
  by_chance = products / (arcs * arcs);
}

}  // namespace cnrg
