#include "cluster/modularity.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/error.hpp"
#include "core/parallel.hpp"

namespace cnrg {

MergeGain MergeGain::of(std::int64_t total_volume, double resolution) {
  if (resolution == 1) return {total_volume, 1};
  constexpr std::int64_t million = 1'000'000;
  const std::int64_t millionths = std::llround(resolution * million);
  const std::int64_t common = std::gcd(millionths, million);
  const auto volume = static_cast<double>(total_volume);
  const auto fits = [&](double factor) { return factor * volume * volume < 0x1p63; };
  if (const std::int64_t larger = std::max(millionths, million) / common;
      fits(static_cast<double>(larger)))
    return {million / common * total_volume, millionths / common};
  if (!fits(1 / resolution)) throw InputError("the graph is too large for so low a resolution");
  return {std::llround(volume / resolution), 1};
}

void WeightedGraph::assign(const Graph& graph, double resolution) {
  original = &graph;
  volumes.resize(graph.node_count());
  for (Node v = 0; v < size(); ++v) volumes[v] = graph.degree(v);
  gain = MergeGain::of(static_cast<std::int64_t>(arc_count()), resolution);
}

bool is_indivisible(const Graph& graph, const MergeGain& gain) {
  constexpr Node few = 9;
  const Node n = graph.node_count();
  const auto total = static_cast<std::int64_t>(graph.targets().size());
  if (n < 2) return false;
  if (total == std::int64_t{n} * (n - 1)) return gain(1, n - 1, n - 1) > 0;
  if (graph.edge_count() == n - 1 && graph.max_degree() == n - 1) return gain(1, 1, total - 1) > 0;
  if (n > few) return false;
  std::array<unsigned, few> neighbors{};
  for (Node v = 0; v < n; ++v) {
    for (const Node to : graph.neighbors(v)) neighbors[v] |= 1U << to;
  }
  // Every set without the last node, each one node away from the one before (a Gray code).
  std::int64_t cut = 0;
  std::int64_t volume = 0;
  for (unsigned step = 1, set = 0; step < 1U << (n - 1); ++step) {
    const int v = std::countr_zero(step);
    set ^= 1U << v;
    const std::int64_t sign = (set >> v & 1) != 0 ? 1 : -1;
    cut += sign *
           (std::int64_t{graph.degree(v)} - std::int64_t{2} * std::popcount(neighbors[v] & set));
    volume += sign * graph.degree(v);
    if (gain(cut, volume, total - volume) <= 0) return false;
  }
  return true;
}

std::size_t share_count(const WeightedGraph& network) {
  constexpr std::size_t arcs_per_share = 250'000;
  constexpr std::size_t most = 16;
  if (network.arc_count() < arcs_per_share) return 1;
  return std::min({thread_count(), most, 1 + network.arc_count() / arcs_per_share});
}

void fill_in_order(std::vector<Node>& nodes, Node size) {
  nodes.resize(size);
  std::iota(nodes.begin(), nodes.end(), 0U);
}

bool ModularityMoves::move_nodes(const WeightedGraph& network, std::vector<Node>& community,
                                 Rng& rng) {
  const Node n = network.size();
  tally_.reserve(n);
  volumes_.assign(n, 0);
  sizes_.assign(n, 0);
  for (Node v = 0; v < n; ++v) {
    volumes_[community[v]] += network.volumes[v];
    ++sizes_[community[v]];
  }
  unused_.clear();
  for (Node c = 0; c < n; ++c) {
    if (sizes_[c] == 0) unused_.push_back(c);
  }
  fill_in_order(queue_, n);
  rng.shuffle(queue_);
  queue_.push_back(0);  // a ring with one spare place
  queued_.assign(n, 1);

  bool moved = false;
  std::size_t step = 0;
  for (Node head = 0, tail = n; head != tail; head = head == n ? 0 : head + 1) {
    cancel_.check_at(++step);
    network.look_ahead(std::span(queue_).subspan(head), community, [&](Node c) {
      tally_.prefetch(c);
      __builtin_prefetch(&volumes_[c]);
    });
    const Node v = queue_[head];
    queued_[v] = 0;
    const Node home = community[v];
    const std::int64_t volume = network.volumes[v];
    volumes_[home] -= network.volumes[v];
    network.for_each_arc(v,
                         [&](Node to, std::uint32_t weight) { tally_.add(community[to], weight); });

    Node best = home;
    std::int64_t best_gain = network.gain(tally_.weight(home), volume, volumes_[home]);
    tally_.drain([&](Node c, std::uint32_t weight) {
      const std::int64_t gain = network.gain(weight, volume, volumes_[c]);
      best = gain > best_gain ? c : best;
      best_gain = std::max(gain, best_gain);
    });
    if (best_gain < 0) {  // better off alone
      best = unused_.back();
      unused_.pop_back();
    }
    volumes_[best] += network.volumes[v];
    if (best == home) continue;

    moved = true;
    community[v] = best;
    ++sizes_[best];
    if (--sizes_[home] == 0) unused_.push_back(home);
    network.for_each_arc(v, [&](Node to, std::uint32_t) {
      // The spare place is written either way, since a branch here cannot be predicted.
      const Node joins = (queued_[to] ^ 1U) & (community[to] != best ? 1U : 0U);
      queued_[to] = static_cast<char8_t>(queued_[to] | joins);
      queue_[tail] = to;
      tail = tail + joins > n ? 0 : tail + joins;
    });
  }
  return moved;
}

Node ModularityMoves::renumber(std::vector<Node>& community) {
  first_.assign(community.size(), no_node);
  Node count = 0;
  for (Node& c : community) {
    if (first_[c] == no_node) first_[c] = count++;
    c = first_[c];
  }
  return count;
}

void ModularityMoves::gather(const WeightedGraph& network, std::span<const Node> group, Node begin,
                             Node end, Tally& tally, std::vector<WeightedGraph::Arc>& arcs,
                             WeightedGraph& coarse) const {
  for (Node g = begin; g < end; ++g) {
    cancel_.check_at(g + 1);
    for (Node at = first_[g]; at < first_[g + 1]; ++at) {
      network.look_ahead(std::span(members_).subspan(at), group,
                         [&](Node other) { tally.prefetch(other); });
      const Node v = members_[at];
      coarse.volumes[g] += network.volumes[v];
      network.for_each_arc(v, [&](Node to, std::uint32_t weight) { tally.add(group[to], weight); });
    }
    const std::size_t before = arcs.size();
    tally.drain([&](Node other, std::uint32_t weight) {
      if (other != g) arcs.push_back({other, weight});
    });
    coarse.offsets[g + 1] = static_cast<std::uint32_t>(arcs.size() - before);
  }
}

void ModularityMoves::aggregate(const WeightedGraph& network, std::span<const Node> group,
                                Node count, WeightedGraph& coarse) {
  first_.assign(count + 2, 0);
  for (const Node g : group) ++first_[g + 2];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  members_.resize(network.size());
  for (Node v = 0; v < network.size(); ++v) members_[first_[group[v] + 1]++] = v;
  coarse.original = nullptr;
  coarse.offsets.assign(count + 1, 0);
  coarse.volumes.assign(count, 0);
  coarse.arcs.clear();
  coarse.gain = network.gain;
  if (const std::size_t shares = share_count(network); shares == 1) {
    gather(network, group, 0, count, tally_, coarse.arcs, coarse);
  } else {
    // More than the threads, as groups differ in size.
    std::vector<std::vector<WeightedGraph::Arc>> found(4 * shares);
    parallel_for(found.size(), [&](std::size_t i) {
      Tally tally;
      tally.reserve(count);
      gather(network, group, static_cast<Node>(count * i / found.size()),
             static_cast<Node>(count * (i + 1) / found.size()), tally, found[i], coarse);
    });
    coarse.arcs.reserve(std::reduce(coarse.offsets.begin(), coarse.offsets.end()));
    for (auto& arcs : found) {
      coarse.arcs.insert(coarse.arcs.end(), arcs.begin(), arcs.end());
      arcs = std::vector<WeightedGraph::Arc>();
    }
  }
  std::partial_sum(coarse.offsets.begin(), coarse.offsets.end(), coarse.offsets.begin());
}

}  // namespace cnrg
