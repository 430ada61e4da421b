// ReCoN (Staudt, Hamann, Gutfraind, Safro and Meyerhenke 2017): repeat the Louvain communities with
// their nodes' inner and outer degrees, and randomise the edges of each by swaps, and then all
// those between communities. Fitting is O(m log n), and drawing O(scale · (n + m)). The fit's
// columns are by node: its community, its inner degree and its outer degree.

#include <cmath>

#include "cluster/clusterer.hpp"
#include "models/bits.hpp"
#include "models/rivals/scaling.hpp"
#include "models/rivals/swaps/recon_edges.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

enum ReconColumn { community_column, inner_column, outer_column };

Fit fit_recon(const Network& network, const Settings& /*settings*/, std::uint64_t seed,
              const Cancel& cancel) {
  const Graph& source = network.simple();
  const Node n = source.node_count();
  Rng rng(seed);
  const Partition communities = louvain_divider(cancel)(source, rng);
  std::vector<std::uint32_t> inner(n, 0);
  std::vector<std::uint32_t> outer(n, 0);
  std::vector<Node> sizes(communities.count, 0);
  for (Node u = 0; u < n; ++u) {
    ++sizes[communities.part[u]];
    for (const Node v : source.neighbors(u))
      ++(communities.part[u] == communities.part[v] ? inner : outer)[u];
  }
  double bits = count_bits(n) + count_bits(sizes.size()) +
                composition_bits(n - sizes.size(), sizes.size()) + lg_factorial(n);
  for (const Node size : sizes) bits -= lg_factorial(size);
  for (const auto* degrees : {&inner, &outer}) {
    const std::uint64_t ends = std::accumulate(degrees->begin(), degrees->end(), std::uint64_t{0});
    bits += count_bits(ends / 2) + composition_bits(ends, n);
  }
  return {bits, {communities.part, inner, outer}};
}

/// The communities for the part of a copy that a scale between whole numbers leaves: `count` nodes
/// in all, so the last may be thinned out. Communities differ in density, so of several random
/// choices this takes the one whose edges are nearest to their share.
std::vector<std::vector<Node>> some_communities(const Buckets<Node>& communities, const Fit& fit,
                                                Node count, Rng& rng) {
  const auto degree = [&](Node v) {
    return std::uint64_t{fit.columns[inner_column][v]} + fit.columns[outer_column][v];
  };
  double wanted = 0;
  for (const Node v : communities.items()) wanted += static_cast<double>(degree(v));
  wanted *= count / static_cast<double>(communities.items().size());

  std::vector<std::vector<Node>> best;
  double least_gap = INFINITY;
  for (int choice = 0; choice < 32; ++choice) {
    std::vector<std::vector<Node>> chosen;
    Node left = count;
    double gap = -wanted;
    for (const Node c : random_order(static_cast<Node>(communities.size()), rng)) {
      if (left == 0) break;
      std::vector<std::uint64_t> degrees;
      for (const Node v : communities[c]) degrees.push_back(degree(v));
      std::vector<Node> nodes =
          repeated_nodes(degrees, std::min(left, static_cast<Node>(degrees.size())), rng);
      for (Node& v : nodes) gap += static_cast<double>(degree(v = communities[c][v]));
      left -= static_cast<Node>(nodes.size());
      chosen.push_back(std::move(nodes));
    }
    if (std::abs(gap) >= least_gap) continue;
    least_gap = std::abs(gap);
    best = std::move(chosen);
  }
  return best;
}

Network draw_recon(const Fit& fit, const Network& /*source*/, double scale, std::uint64_t seed,
                   const Cancel& cancel) {
  const auto n = static_cast<Node>(fit.columns[community_column].size());
  if (n == 0) return {};
  const Buckets<Node> communities = members(partition_by_label(fit.columns[community_column]));
  Rng rng(seed);
  std::vector<Node> community(scaled_nodes(n, scale));
  Node laid = 0;
  std::vector<Edge> edges;
  std::vector<Node> outer_ends;
  // Gives the copy of `originals[i]` the number `name(i)`.
  const auto lay = [&](std::span<const Node> originals, auto name) {
    cancel.check_at(laid);
    std::vector<std::uint32_t> inner;
    for (const Node v : originals) inner.push_back(fit.columns[inner_column][v]);
    const Graph inside = graph_with_degrees(inner, rng, cancel);
    for (const auto [u, v] : inside.edges()) edges.push_back({name(u), name(v)});
    for (Node i = 0; i < originals.size(); ++i) {
      community[name(i)] = laid;
      // What a thinned community cannot hold goes outside it.
      const std::uint32_t ends = fit.columns[outer_column][originals[i]] + inner[i];
      outer_ends.insert(outer_ends.end(), ends - inside.degree(i), name(i));
    }
    ++laid;
  };

  Node first = 0;
  for (; first + n <= community.size(); first += n) {
    for (std::size_t c = 0; c < communities.size(); ++c)
      lay(communities[c], [&](Node i) { return first + communities[c][i]; });
  }
  const auto rest = static_cast<Node>(community.size() - first);
  for (const std::vector<Node>& nodes : some_communities(communities, fit, rest, rng)) {
    lay(nodes, [&](Node i) { return first + i; });
    first += static_cast<Node>(nodes.size());
  }
  std::ranges::copy(join_communities(std::move(outer_ends), community, rng, cancel),
                    std::back_inserter(edges));
  return Multigraph(Graph(first, edges));
}

}  // namespace

Generator recon_model() {
  return {{"recon", "copies of the communities, with their edges and those between them swapped", 1,
           1.5, only_scale},
          Nodes::kept,
          from_fit(draw_recon),
          fit_recon,
          0.3,
          {"degree_ks", "count_edge", "modularity"}};
}

}  // namespace cnrg
