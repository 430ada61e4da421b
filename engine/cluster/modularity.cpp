#include "cluster/modularity.hpp"

#include <algorithm>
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
  offsets.assign(graph.offsets().begin(), graph.offsets().end());
  arcs.resize(graph.targets().size());
  for (std::size_t slot = 0; slot < arcs.size(); ++slot) arcs[slot] = {graph.targets()[slot], 1};
  volumes.resize(graph.node_count());
  for (Node v = 0; v < size(); ++v) volumes[v] = graph.degree(v);
  gain = MergeGain::of(static_cast<std::int64_t>(arcs.size()), resolution);
}

std::size_t share_count(const WeightedGraph& network) {
  constexpr std::size_t arcs_per_share = 250'000;
  constexpr std::size_t most = 16;
  if (network.arcs.size() < arcs_per_share) return 1;
  return std::min({thread_count(), most, 1 + network.arcs.size() / arcs_per_share});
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
    for (const auto [to, weight] : network.arcs_of(v)) tally_.add(community[to], weight);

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
    for (const auto [to, weight] : network.arcs_of(v)) {
      if (queued_[to] != 0 || community[to] == best) continue;
      queued_[to] = 1;
      queue_[tail] = to;
      tail = tail == n ? 0 : tail + 1;
    }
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
      for (const auto [to, weight] : network.arcs_of(v)) tally.add(group[to], weight);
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
  coarse.offsets.assign(count + 1, 0);
  coarse.volumes.assign(count, 0);
  coarse.arcs.clear();
  coarse.gain = network.gain;
  if (const std::size_t shares = share_count(network); shares == 1) {
    gather(network, group, 0, count, tally_, coarse.arcs, coarse);
  } else {
    std::vector<std::vector<WeightedGraph::Arc>> found(4 *
                                                       shares);  // more, as groups differ in size
    parallel_for(found.size(), [&](std::size_t i) {
      Tally tally;
      tally.reserve(count);
      gather(network, group, static_cast<Node>(count * i / found.size()),
             static_cast<Node>(count * (i + 1) / found.size()), tally, found[i], coarse);
    });
    for (const auto& arcs : found) coarse.arcs.insert(coarse.arcs.end(), arcs.begin(), arcs.end());
  }
  std::partial_sum(coarse.offsets.begin(), coarse.offsets.end(), coarse.offsets.begin());
}

}  // namespace cnrg
