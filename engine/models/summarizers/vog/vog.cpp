#include "models/summarizers/vog/vog.hpp"

#include <algorithm>

#include "graph/partition.hpp"
#include "models/summarizers/slashburn.hpp"
#include "models/summarizers/summarizer.hpp"

namespace cnrg {
namespace {

struct Candidate {
  /// Of the description that has this structure alone.
  double bits;
  Structure structure;
};

/// Like `induced_subgraph`, but in time that does not grow with the graph. `place` is all
/// `no_node`, before and after.
Graph piece_graph(const Graph& graph, std::span<const Node> nodes, std::vector<Node>& place) {
  for (Node i = 0; i < nodes.size(); ++i) place[nodes[i]] = i;
  std::vector<Edge> edges;
  for (const Node u : nodes) {
    for (const Node v : graph.neighbors(u)) {
      if (u < v && place[v] != no_node) edges.push_back({place[u], place[v]});
    }
  }
  for (const Node v : nodes) place[v] = no_node;
  return {static_cast<Node>(nodes.size()), edges};
}

}  // namespace

Cover vog(const Graph& graph, Rng& rng, const Cancel& cancel) {
  Cover cover(graph, cancel);
  std::vector<Candidate> candidates;
  std::vector<Node> place(graph.node_count(), no_node);
  const auto label = [&](std::span<const Node> piece, bool may_be_near) {
    if (piece.size() < 3) return;
    cancel.check();
    Candidate best{cover.bits(), {}};
    for (Structure& structure : readings(piece_graph(graph, piece, place))) {
      if (structure.is_near() && !may_be_near) continue;
      for (Node& v : structure.left) v = piece[v];
      for (Node& v : structure.right) v = piece[v];
      const double bits = cover.bits_with(structure);
      if (bits < best.bits) best = {bits, std::move(structure)};
    }
    if (!best.structure.left.empty()) candidates.push_back(std::move(best));
  };
  for (const std::vector<Node>& piece : slashburn(graph, rng, cancel).pieces) label(piece, true);
  // SlashBurn would cut up a graph that is one core or chain. As a near shape, though, the whole
  // would leave nothing for any other structure to describe.
  const Buckets<Node> parts = members(components(graph));
  std::span<const Node> whole;
  for (std::size_t part = 0; part < parts.size(); ++part)
    whole = parts[part].size() > whole.size() ? parts[part] : whole;
  label(whole, false);

  std::ranges::stable_sort(candidates, {}, &Candidate::bits);
  for (const Candidate& candidate : candidates) {
    cancel.check();
    if (cover.bits_with(candidate.structure) < cover.bits()) cover.add(candidate.structure);
  }
  return cover;
}

SummarySize summarize_vog(const Graph& source, std::uint64_t seed, const Cancel& cancel) {
  Rng rng(seed);
  return {vog(source, rng, cancel).bits(), Cover(source, cancel).bits()};
}

}  // namespace cnrg
