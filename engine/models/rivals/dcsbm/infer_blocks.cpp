#include "models/rivals/dcsbm/infer_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "cluster/clusterer.hpp"
#include "core/disjoint_sets.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

constexpr int settling_sweeps = 8;
constexpr int annealing_sweeps = 40;
constexpr Node merge_partners = 64;

/// Joins each node's neighbours in a ring. Its communities are nodes with neighbours in common,
/// whether or not they are joined themselves.
Graph shared_neighbor_graph(const Graph& graph, Rng& rng) {
  std::vector<Edge> edges;
  std::vector<Node> ring;
  for (Node v = 0; v < graph.node_count(); ++v) {
    ring.assign(graph.neighbors(v).begin(), graph.neighbors(v).end());
    rng.shuffle(ring);
    for (std::size_t i = 0; i < ring.size(); ++i)
      edges.push_back({ring[i], ring[(i + 1) % ring.size()]});
  }
  return {graph.node_count(), edges};
}

/// Keeps the largest parts, and deals the others out among the last half of those.
Partition at_most(Node most, Partition parts) {
  if (parts.count <= most) return parts;
  const Buckets<Node> nodes = members(parts);
  std::vector<Node> order(parts.count);
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order, std::greater(), [&](Node part) { return nodes[part].size(); });
  const Node kept = most / 2;
  for (Node rank = 0; rank < parts.count; ++rank) {
    for (const Node v : nodes[order[rank]])
      parts.part[v] = rank < kept ? rank : kept + (rank - kept) % (most - kept);
  }
  return {std::move(parts.part), most};
}

/// Leiden's communities, divided again and again until there are `wanted` or none divides.
Partition fine_communities(const Graph& graph, Node wanted, Rng& rng, const Cancel& cancel) {
  const Divider divide = leiden_divider(cancel);
  Partition parts{std::vector<Node>(graph.node_count(), 0), 1};
  for (Node before = 0; before < parts.count && parts.count < wanted;) {
    before = parts.count;
    const Buckets<Node> nodes = members(parts);
    const std::vector<Node> place = inverse(nodes.items());
    std::vector<Node> order = random_order(before, rng);
    std::ranges::stable_sort(order, std::greater(), [&](Node part) { return nodes[part].size(); });
    for (const Node part : order) {
      if (parts.count >= wanted) break;
      std::vector<Edge> inside;
      for (const Node u : nodes[part]) {
        for (const Node v : graph.neighbors(u)) {
          if (u < v && parts.part[v] == part)
            inside.push_back({place[u] - nodes.start(part), place[v] - nodes.start(part)});
        }
      }
      if (inside.empty()) continue;
      const Partition pieces = divide(Graph(static_cast<Node>(nodes[part].size()), inside), rng);
      for (Node i = 0; i < pieces.part.size(); ++i) {
        if (pieces.part[i] > 0) parts.part[nodes[part][i]] = parts.count + pieces.part[i] - 1;
      }
      parts.count += pieces.count - 1;
    }
  }
  return at_most(2 * wanted, std::move(parts));
}

/// Merges blocks with their best partners, cheapest first, until `target` are left or all have.
Partition merged_blocks(const BlockState& state, Node target, Rng& rng, const Cancel& cancel) {
  Partition blocks = state.blocks();
  const Node count = blocks.count;
  const std::vector<Node> order = random_order(count, rng);
  std::vector<std::tuple<double, Node, Node>> merges;
  for (Node i = 0; i < count; ++i) {
    cancel.check();
    const Node r = order[i];
    std::tuple best{HUGE_VAL, r, r};
    const auto consider = [&](Node s) { best = std::min(best, {state.merge_change(r, s), r, s}); };
    for (Node step = 1; step < std::min(count, merge_partners); ++step)
      consider(order[(i + step) % count]);
    // Among many blocks, a random few would miss the obvious one.
    Node closest = order[(i + 1) % count];
    for (Node s = 0; s < count; ++s) {
      if (s != r && state.edges_between(r, s) > state.edges_between(r, closest)) closest = s;
    }
    consider(closest);
    merges.push_back(best);
  }
  std::ranges::sort(merges);
  DisjointSets sets(count);
  for (const auto& [change, r, s] : merges) {
    if (blocks.count == target || sets.find(r) == sets.find(s)) continue;
    sets.attach(sets.find(r), sets.find(s));
    --blocks.count;
  }
  for (Node& block : blocks.part) block = sets.find(block);
  return partition_by_label(std::move(blocks.part));
}

class BlockSearch {
 public:
  BlockSearch(const Graph& graph, std::span<const double> lg_factorials, Rng& rng,
              const Cancel& cancel)
      : graph_(graph), lg_factorials_(lg_factorials), rng_(rng), cancel_(cancel) {}

  /// Comes down from `start` to one block in long steps, then through the best stretch in short.
  BlockState from(Partition start) {
    BlockState state = settled(std::move(start));
    BlockState best = state;
    BlockState above_best = state;
    while (state.blocks().count > 1) {
      BlockState next = shrunk(state, 0.75);
      if (next.bits() < best.bits()) {
        above_best = state;
        best = next;
      }
      state = std::move(next);
    }
    const Node least = std::max(1U, best.blocks().count * 3 / 4);
    for (state = annealed(above_best); true; state = shrunk(state, 0.95)) {
      if (state.bits() < best.bits()) best = state;
      if (state.blocks().count <= least) break;
    }
    state = annealed(best);
    return state.bits() < best.bits() ? state : best;
  }

 private:
  BlockState settled(Partition blocks) {
    BlockState state(graph_, std::move(blocks), lg_factorials_);
    const double negligible = 1e-4 * state.bits();
    for (int sweep = 0; sweep < settling_sweeps; ++sweep) {
      if (-state.sweep(0, rng_, cancel_) < negligible) break;
    }
    return state;
  }

  BlockState shrunk(const BlockState& state, double share) {
    const Node target = std::max(1U, static_cast<Node>(state.blocks().count * share));
    return settled(merged_blocks(state, target, rng_, cancel_));
  }

  BlockState annealed(BlockState state) {
    for (int left = annealing_sweeps; left > 0; --left)
      state.sweep(static_cast<double>(left) / annealing_sweeps, rng_, cancel_);
    return settled(state.blocks());
  }

  const Graph& graph_;
  std::span<const double> lg_factorials_;
  Rng& rng_;
  const Cancel& cancel_;
};

}  // namespace

BlockState infer_blocks(const Graph& graph, std::span<const double> lg_factorials, Rng& rng,
                        const Cancel& cancel) {
  // The edge counts of more than √m blocks cost more than any blocks can save.
  const Node wanted = 2 + static_cast<Node>(std::sqrt(graph.edge_count()));
  BlockSearch search(graph, lg_factorials, rng, cancel);
  const BlockState joined = search.from(fine_communities(graph, wanted, rng, cancel));
  const BlockState alike =
      search.from(fine_communities(shared_neighbor_graph(graph, rng), wanted, rng, cancel));
  return alike.bits() < joined.bits() ? alike : joined;
}

}  // namespace cnrg
