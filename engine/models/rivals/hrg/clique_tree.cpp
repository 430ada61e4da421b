#include "models/rivals/hrg/clique_tree.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/buckets.hpp"
#include "models/degrees.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

struct Elimination {
  std::vector<Node> order;
  /// By node, the neighbours that it had when it went, the last of them to go first.
  std::vector<std::vector<Node>> later;
};

Elimination eliminate_by_degree(const Graph& graph, Rng& rng, const Cancel& cancel) {
  const std::size_t n = graph.node_count();
  std::vector<std::uint8_t> joined(n * n, 0);
  for (const auto [u, v] : graph.edges()) joined[u * n + v] = joined[v * n + u] = 1;
  std::vector<std::uint32_t> degrees = degree_sequence(graph);
  std::vector<Node> left = random_order(graph.node_count(), rng);
  Elimination result{{}, std::vector<std::vector<Node>>(n)};
  while (!left.empty()) {
    cancel.check();
    const auto least = std::ranges::min_element(left, {}, [&](Node v) { return degrees[v]; });
    const Node v = result.order.emplace_back(*least);
    left.erase(least);
    std::vector<Node>& clique = result.later[v];
    for (const Node u : left) {
      if (joined[v * n + u] != 0) clique.push_back(u);
    }
    for (const Node u : clique) {
      --degrees[u];
      for (const Node w : clique) {
        if (w != u && std::exchange(joined[u * n + w], 1) == 0) ++degrees[u];
      }
    }
  }
  const std::vector<Node> time = inverse(result.order);
  for (auto& clique : result.later)
    std::ranges::sort(clique, std::greater(), [&](Node v) { return time[v]; });
  return result;
}

}  // namespace

CliqueTree clique_tree(const Graph& graph, Rng& rng, const Cancel& cancel) {
  const Elimination elimination = eliminate_by_degree(graph, rng, cancel);
  const bool connected = std::ranges::count_if(elimination.later, [](const auto& nodes) {
                           return nodes.empty();
                         }) == 1;
  CliqueTree tree(1);
  std::vector<std::uint32_t> home(graph.node_count());
  for (auto v = elimination.order.rbegin(); v != elimination.order.rend(); ++v) {
    const std::vector<Node>& later = elimination.later[*v];
    std::uint32_t bag = later.empty() ? 0 : home[later.back()];
    // A node that is joined to a whole bag enlarges it.
    if (later.empty() ? !connected : later.size() < tree[bag].nodes.size()) {
      const auto child = static_cast<std::uint32_t>(tree.size());
      tree[bag].children.push_back(child);
      tree.push_back({later, static_cast<Node>(later.size())});
      bag = child;
    }
    tree[bag].nodes.push_back(*v);
    home[*v] = bag;
  }
  return tree;
}

CliqueTree rerooted(const CliqueTree& tree, std::uint32_t root) {
  const Buckets<std::uint32_t> links(tree.size(), [&](auto put) {
    for (std::uint32_t parent = 0; parent < tree.size(); ++parent) {
      for (const std::uint32_t child : tree[parent].children) {
        put(parent, child);
        put(child, parent);
      }
    }
  });
  std::vector<std::uint32_t> queue{root};
  std::vector<bool> queued(tree.size(), false);
  queued[root] = true;
  std::unordered_set<Node> met;
  CliqueTree result;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    Bag bag{tree[queue[next]].nodes};
    const auto fresh = std::stable_partition(bag.nodes.begin(), bag.nodes.end(),
                                             [&](Node v) { return met.contains(v); });
    bag.shared = static_cast<Node>(fresh - bag.nodes.begin());
    met.insert(fresh, bag.nodes.end());
    for (const std::uint32_t link : links[queue[next]]) {
      if (queued[link]) continue;
      queued[link] = true;
      bag.children.push_back(static_cast<std::uint32_t>(queue.size()));
      queue.push_back(link);
    }
    result.push_back(std::move(bag));
  }
  return result;
}

CliqueTree binarized(const CliqueTree& tree) {
  std::vector<std::uint32_t> place(tree.size() + 1, 0);
  for (std::size_t i = 0; i < tree.size(); ++i)
    place[i + 1] = place[i] + std::max(2U, static_cast<std::uint32_t>(tree[i].children.size())) - 1;
  CliqueTree result;
  for (const Bag& bag : tree) {
    result.push_back({bag.nodes, bag.shared});
    for (std::size_t i = 0; i < bag.children.size(); ++i) {
      result.back().children.push_back(place[bag.children[i]]);
      if (bag.children.size() - i <= 2) continue;
      result.back().children.push_back(static_cast<std::uint32_t>(result.size()));
      result.push_back({bag.nodes, static_cast<Node>(bag.nodes.size())});
    }
  }
  return result;
}

}  // namespace cnrg
