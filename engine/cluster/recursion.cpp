// Applies a clusterer's step inside each part, again and again.
//
// The nodes stand in one array, and a part is a run of it: dividing a part sorts its run by
// sub-part. The dendrogram is then just the nested runs, whichever thread found them.

#include <algorithm>
#include <numeric>
#include <utility>

#include "cluster/clusterer.hpp"
#include "core/parallel.hpp"
#include "core/prefetch.hpp"

namespace cnrg {
namespace {

/// A part with fewer nodes and edges than this is finished by the thread that has it.
constexpr std::size_t shared_size = 4096;

struct Run {
  Node begin = 0;
  Node end = 0;
};

struct Part {
  Node begin = 0;
  std::uint64_t seed = 0;
  Graph graph;
};

struct Progress {
  std::vector<Run> runs;
  std::vector<Part> large_parts;
};

Graph subgraph(const Graph& graph, const Partition& partition, std::span<const Node> nodes,
               std::span<const Node> local) {
  const Node part = partition.part[nodes[0]];
  std::size_t volume = 0;
  for (const Node u : nodes) volume += graph.degree(u);
  std::vector<std::uint32_t> offsets(nodes.size() + 1, 0);
  std::vector<Node> targets(volume);
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    look_ahead(graph.offsets(), graph.targets(), nodes.subspan(i), [&](Node v) {
      __builtin_prefetch(&local[v]);
      __builtin_prefetch(&partition.part[v]);
    });
    for (const Node v : graph.neighbors(nodes[i])) {
      targets[kept] = local[v];
      kept += partition.part[v] == part ? 1 : 0;
    }
    offsets[i + 1] = kept;
  }
  targets.resize(kept);
  return Graph::from_lists(std::move(offsets), std::move(targets));
}

/// Divides one part, records its sub-parts' runs and appends those that may divide further.
void divide(const Graph& graph, Node begin, std::uint64_t seed, const Divider& divider,
            std::span<Node> order, std::vector<Run>& runs, std::vector<Part>& pending) {
  const Node size = graph.node_count();
  Rng rng(seed);
  const Partition partition = divider(graph, rng);
  if (partition.count == 1 || partition.count == size) return;

  const Buckets<Node> parts = members(partition);
  std::vector<Node> scratch(order.begin() + begin, order.begin() + begin + size);
  for (Node i = 0; i < size; ++i) order[begin + i] = scratch[parts.items()[i]];
  for (Node part = 0; part < partition.count; ++part) {
    const auto nodes = parts[part];
    const Run run{begin + parts.start(part), begin + parts.start(part + 1)};
    if (nodes.size() >= 2) runs.push_back(run);
    if (nodes.size() <= 2) continue;
    for (Node i = 0; i < nodes.size(); ++i) scratch[nodes[i]] = i;
  }
  const std::size_t first = pending.size();
  for (Node part = 0; part < partition.count; ++part) {
    if (parts[part].size() > 2) pending.push_back({begin + parts.start(part), mix(seed, part), {}});
  }
  const auto cut_out = [&](std::size_t i) {
    Part& part = pending[first + i];
    part.graph = subgraph(graph, partition,
                          parts[partition.part[parts.items()[part.begin - begin]]], scratch);
  };
  if (graph.edge_count() >= 50 * shared_size) return parallel_for(pending.size() - first, cut_out);
  for (std::size_t i = 0; first + i < pending.size(); ++i) cut_out(i);
}

Progress advance(const Part& first, const Divider& divider, std::span<Node> order,
                 const Cancel& cancel) {
  Progress progress;
  std::vector<Part> pending;
  divide(first.graph, first.begin, first.seed, divider, order, progress.runs, pending);
  while (!pending.empty()) {
    cancel.check();
    Part part = std::move(pending.back());
    pending.pop_back();
    if (part.graph.node_count() + part.graph.edge_count() >= shared_size) {
      progress.large_parts.push_back(std::move(part));
    } else {
      divide(part.graph, part.begin, part.seed, divider, order, progress.runs, pending);
    }
  }
  return progress;
}

Dendrogram nest(std::vector<Run> runs, std::span<const Node> order) {
  // By end, and inner before outer: children get lower numbers than their parents.
  std::sort(runs.begin(), runs.end(),
            [](Run a, Run b) { return a.end != b.end ? a.end < b.end : a.begin > b.begin; });
  const auto n = static_cast<Node>(order.size());
  std::vector<TreeNode> parents(n + runs.size(), no_node);
  std::vector<std::pair<Node, TreeNode>> orphans;  // where each begins
  Node next_leaf = 0;
  for (Node i = 0; i < runs.size(); ++i) {
    for (; next_leaf < runs[i].end; ++next_leaf) orphans.emplace_back(next_leaf, order[next_leaf]);
    for (; !orphans.empty() && orphans.back().first >= runs[i].begin; orphans.pop_back()) {
      parents[orphans.back().second] = n + i;
    }
    orphans.emplace_back(runs[i].begin, n + i);
  }
  return {n, std::move(parents)};
}

}  // namespace

Dendrogram cluster(const Graph& graph, const Clusterer& clusterer, std::uint64_t seed,
                   const Cancel& cancel, const Settings& settings) {
  const Node n = graph.node_count();
  std::vector<Node> order(n);
  std::iota(order.begin(), order.end(), 0U);
  std::vector<Run> runs;
  std::vector<Part> level;
  if (n >= 2) runs.push_back({0, n});
  if (n >= 3) divide(graph, 0, seed, clusterer.make_divider(cancel, settings), order, runs, level);
  while (!level.empty()) {
    std::vector<Progress> found(level.size());
    parallel_for(level.size(), [&](std::size_t i) {
      found[i] = advance(std::exchange(level[i], {}), clusterer.make_divider(cancel, settings),
                         order, cancel);
    });
    level.clear();
    for (Progress& progress : found) {
      runs.insert(runs.end(), progress.runs.begin(), progress.runs.end());
      for (Part& part : progress.large_parts) level.push_back(std::move(part));
    }
  }
  return nest(std::move(runs), order);
}

}  // namespace cnrg
