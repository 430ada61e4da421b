#include "models/rivals/dcsbm/block_state.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/prefetch.hpp"
#include "core/tally.hpp"
#include "models/bits.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

using Offers = std::array<Node, 8>;

/// For each block, the blocks at the far ends of its edges.
class FarEnds {
 public:
  FarEnds(const Graph& graph, const Partition& blocks, std::span<const std::uint32_t> volumes)
      : starts_(volumes.size() + 2, 0), blocks_(graph.targets().size()) {
    std::partial_sum(volumes.begin(), volumes.end(), starts_.begin() + 2);
    for (Node u = 0; u < graph.node_count(); ++u) {
      std::uint32_t& next = starts_[blocks.part[u] + 1];
      std::ranges::transform(graph.neighbors(u), blocks_.begin() + next,
                             [&](Node v) { return blocks.part[v]; });
      next += graph.degree(u);
    }
  }

  std::span<const Node> operator[](Node block) const {
    return {blocks_.data() + starts_[block], blocks_.data() + starts_[block + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Node> blocks_;
};

/// Blocks that node v might move to: one at random, two of its neighbours', and the rest from
/// among those that its neighbours' blocks have edges to (Peixoto 2014). The last kind finds
/// blocks that have no edges inside.
Offers offer_blocks(const Graph& graph, const Partition& blocks, const FarEnds& far_ends, Node v,
                    Rng& rng) {
  Offers offers{};
  for (std::size_t i = 0; i < offers.size(); ++i) {
    if (i == 0 || graph.degree(v) == 0) {
      offers[i] = rng.below(blocks.count);
      continue;
    }
    offers[i] = blocks.part[graph.neighbors(v)[rng.below(graph.degree(v))]];
    const auto ends = far_ends[offers[i]];
    if (i > 2 && !ends.empty()) offers[i] = ends[rng.below(ends.size())];
  }
  return offers;
}

}  // namespace

std::vector<double> BlockState::factorial_table(const Graph& graph, const Cancel& cancel) {
  std::vector<double> table(graph.node_count() + 2 * graph.edge_count() + 1);
  for (std::size_t x = 0; x < table.size(); ++x) {
    cancel.check_at(x);
    table[x] = lg_factorial(x);
  }
  return table;
}

BlockState::BlockState(const Graph& graph, Partition blocks, std::span<const double> lg_factorials)
    : graph_(&graph),
      blocks_(std::move(blocks)),
      lg_factorials_(lg_factorials),
      sizes_(blocks_.count, 0),
      volumes_(blocks_.count, 0),
      edges_(cell(blocks_.count, 0), 0) {
  for (Node u = 0; u < graph.node_count(); ++u) {
    ++sizes_[blocks_.part[u]];
    volumes_[blocks_.part[u]] += graph.degree(u);
    for (const Node v : graph.neighbors(u)) {
      if (u < v) add_edges(blocks_.part[u], blocks_.part[v], 1);
    }
  }
}

void BlockState::add_edges(Node r, Node s, std::int64_t edges) {
  edges_[cell(r, s)] = edges_[cell(s, r)] = static_cast<std::uint32_t>(edges_[cell(r, s)] + edges);
}

double BlockState::model_bits() const {
  const Node n = graph_->node_count();
  const std::size_t m = graph_->edge_count();
  double sum = count_bits(n) + count_bits(m) + lg(n) + subset_bits(n - 1, blocks_.count - 1) +
               lg_factorials_[n] + composition_bits(m, pairs_among(blocks_.count + 1));
  for (Node r = 0; r < blocks_.count; ++r)
    sum += composition_bits(volumes_[r], sizes_[r]) - lg_factorials_[sizes_[r]];
  return sum;
}

double BlockState::bits() const {
  double sum = model_bits();
  for (Node r = 0; r < blocks_.count; ++r) {
    sum += lg_factorials_[volumes_[r]] - edges_between(r, r);
    for (Node s = 0; s <= r; ++s) sum -= lg_factorials_[edges_between(r, s)];
  }
  for (Node v = 0; v < graph_->node_count(); ++v) sum -= lg_factorials_[graph_->degree(v)];
  return sum;
}

/// All terms of `bits` that depend on one block's size and volume.
double BlockState::block_bits(std::uint32_t size, std::uint32_t volume) const {
  return lg_factorials_[size + volume - 1] - lg_factorials_[size - 1] - lg_factorials_[size];
}

double BlockState::move_change(Node v, Node to, std::span<const Tie> ties) const {
  const Node from = blocks_.part[v];
  const std::uint32_t degree = graph_->degree(v);
  double change = block_bits(sizes_[from] - 1, volumes_[from] - degree) -
                  block_bits(sizes_[from], volumes_[from]) +
                  block_bits(sizes_[to] + 1, volumes_[to] + degree) -
                  block_bits(sizes_[to], volumes_[to]);
  const auto shift = [&](Node r, Node s, std::int64_t edges) {
    change += lg_factorials_[edges_between(r, s)] - lg_factorials_[edges_between(r, s) + edges];
  };
  std::int64_t across = 0;  // the change in the edges between the two blocks
  for (const Tie tie : ties) {
    const std::int64_t edges = tie.edges;
    if (tie.block != to) shift(from, tie.block, -edges);
    if (tie.block != from) shift(to, tie.block, edges);
    if (tie.block == from) across += edges;
    if (tie.block == to) across -= edges;
  }
  shift(from, to, across);
  return change + static_cast<double>(across);
}

void BlockState::move(Node v, Node to, std::span<const Tie> ties) {
  const Node from = std::exchange(blocks_.part[v], to);
  for (const Tie tie : ties) {
    add_edges(from, tie.block, -std::int64_t{tie.edges});
    add_edges(to, tie.block, tie.edges);
  }
  --sizes_[from];
  ++sizes_[to];
  volumes_[from] -= graph_->degree(v);
  volumes_[to] += graph_->degree(v);
}

double BlockState::sweep(double temperature, Rng& rng, const Cancel& cancel) {
  const Graph& graph = *graph_;
  const FarEnds far_ends(graph, blocks_, volumes_);
  Tally tally;
  tally.reserve(blocks_.count);
  std::vector<Tie> ties;
  std::vector<Node> offered_to(blocks_.count, no_node);
  double total = 0;
  const std::vector<Node> order = random_order(graph.node_count(), rng);
  for (std::size_t i = 0; i < order.size(); ++i) {
    cancel.check_at(i);
    look_ahead(graph.offsets(), graph.targets(), std::span(order).subspan(i),
               [&](Node u) { __builtin_prefetch(&blocks_.part[u]); });
    const Node v = order[i];
    Node best = blocks_.part[v];
    if (sizes_[best] == 1) continue;
    // Drawn first, so that the counting hides the wait for them.
    const Offers offers = offer_blocks(graph, blocks_, far_ends, v, rng);
    for (const Node u : graph.neighbors(v)) tally.add(blocks_.part[u], 1);
    ties.clear();
    tally.drain([&](Node block, std::uint32_t edges) { ties.push_back({block, edges}); });

    offered_to[best] = v;
    double best_change = HUGE_VAL;
    for (const Node to : offers) {
      if (std::exchange(offered_to[to], v) == v) continue;
      const double change = move_change(v, to, ties);
      if (change >= best_change) continue;
      best = to;
      best_change = change;
    }
    if (best_change >= (temperature > 0 ? -temperature * lg(1 - rng.unit()) : 0)) continue;
    move(v, best, ties);
    total += best_change;
  }
  return total;
}

double BlockState::merge_change(Node r, Node s) const {
  const auto lg_f = lg_factorials_;
  const std::uint32_t across = edges_between(r, s);
  double change = block_bits(sizes_[r] + sizes_[s], volumes_[r] + volumes_[s]) -
                  block_bits(sizes_[r], volumes_[r]) - block_bits(sizes_[s], volumes_[s]) +
                  lg_f[edges_between(r, r)] + lg_f[edges_between(s, s)] + lg_f[across] -
                  lg_f[edges_between(r, r) + edges_between(s, s) + across] - across;
  for (Node t = 0; t < blocks_.count; ++t) {
    if (t == r || t == s) continue;
    change += lg_f[edges_between(r, t)] + lg_f[edges_between(s, t)] -
              lg_f[edges_between(r, t) + edges_between(s, t)];
  }
  return change;
}

}  // namespace cnrg
