// The policies as they are defined: at every step, build the contracted graph as a matrix, find
// every candidate and score it from nothing.

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <set>

#include "cluster/clusterer.hpp"
#include "grammar/canonical.hpp"
#include "grammar/contraction.hpp"
#include "grammar/extract.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

using Subtrees = std::vector<TreeNode>;

double log_or_zero(double x) { return x == 0 ? 0 : std::log2(x); }
double elias(double x) { return 2 * std::floor(std::log2(x)) + 1; }

double matrix_length(std::size_t size, const std::vector<MultiEdge>& edges, double labels,
                     double edge_count) {
  const auto n = static_cast<double>(size);
  double cells = (n * n - 2.0 * static_cast<double>(edges.size())) * elias(1);
  for (const MultiEdge& edge : edges) cells += 2 * elias(edge.multiplicity + 1);
  return log_or_zero(n) + n * std::log2(labels) + log_or_zero(edge_count) +
         std::log2(labels) * cells;
}

double rule_length(const Rule& rule, std::size_t frequency) {
  std::set<bool> kinds;
  double bits = elias(rule.omega + 1) + elias(static_cast<double>(frequency));
  for (const RuleNode& node : rule.nodes) {
    kinds.insert(node.nonterminal);
    bits += elias(node.boundary_degree + 1);
  }
  return bits + matrix_length(rule.size(), rule.edges, 1.0 + static_cast<double>(kinds.size()),
                              static_cast<double>(rule.edges.size()));
}

class NaiveExtraction {
 public:
  NaiveExtraction(const Graph& graph, const Dendrogram& tree, std::uint32_t mu)
      : edges_(graph.edges()), tree_(tree), mu_(mu) {
    for (Node v = 0; v < graph.node_count(); ++v) holders_.push_back(v);
  }

  Subtrees run(std::string_view policy, std::uint64_t seed) {
    Subtrees history;
    while (true) {
      std::map<std::string, Subtrees> choices;
      for (TreeNode t = tree_.leaf_count(); t < tree_.size(); ++t) {
        if (leaves_under(t).size() < 2 || leaves_under(t).size() > mu_) continue;
        choices[policy == "global_mdl" ? rule_text(rule_of(t), false) : std::to_string(t)]
            .push_back(t);
      }
      if (choices.empty()) return history;
      std::map<std::pair<std::vector<std::int64_t>, std::uint64_t>, Subtrees> ranked;
      for (const auto& [name, subtrees] : choices) {
        ranked[{rank(policy, subtrees),
                mix(seed, policy == "global_mdl" ? shape_hash(rule_of(subtrees[0]))
                                                 : subtrees[0])}] = subtrees;
      }
      const Subtrees& best = ranked.begin()->second;
      known_.insert(rule_text(rule_of(best[0]), false));
      holders_ = contracted(best);
      history.insert(history.end(), best.begin(), best.end());
    }
  }

 private:
  bool lies_under(TreeNode t, TreeNode top) const {
    while (t < top) t = tree_.parent(t);
    return t == top;
  }

  std::set<TreeNode> leaves_under(TreeNode t) const {
    std::set<TreeNode> leaves;
    for (const TreeNode holder : holders_) {
      if (lies_under(holder, t)) leaves.insert(holder);
    }
    return leaves;
  }

  Subtrees contracted(const Subtrees& subtrees) const {
    Subtrees holders = holders_;
    for (TreeNode& holder : holders) {
      for (const TreeNode t : subtrees) holder = lies_under(holder, t) ? t : holder;
    }
    return holders;
  }

  std::vector<MultiEdge> bundles(const Subtrees& holders) const {
    std::map<std::pair<Node, Node>, std::uint32_t> counts;
    for (const auto [u, v] : edges_) {
      if (holders[u] != holders[v]) ++counts[std::minmax(holders[u], holders[v])];
    }
    std::vector<MultiEdge> list;
    for (const auto& [ends, count] : counts) list.push_back({ends.first, ends.second, count});
    return list;
  }

  Rule rule_of(TreeNode t) const {
    Rule rule;
    std::map<TreeNode, Node> place;
    for (const TreeNode leaf : leaves_under(t)) {
      place[leaf] = rule.size();
      rule.nodes.push_back({!tree_.is_leaf(leaf), 0});
    }
    for (const auto [u, v, count] : bundles(holders_)) {
      if (place.contains(u) && place.contains(v)) {
        rule.edges.push_back({place[u], place[v], count});
      } else if (place.contains(u) || place.contains(v)) {
        rule.nodes[place[place.contains(u) ? u : v]].boundary_degree += count;
        rule.omega += count;
      }
    }
    std::vector<Node> order;
    canonicalize(rule, order);
    return rule;
  }

  std::vector<std::int64_t> rank(std::string_view policy, const Subtrees& subtrees) const {
    const Rule rule = rule_of(subtrees[0]);
    const auto rounded = [](double bits) { return std::llround(bits * 1e5); };
    if (policy.ends_with("_mdl")) {
      const Subtrees after = contracted(subtrees);
      const auto edges_now = static_cast<double>(bundles(holders_).size());
      return {rounded(rule_length(rule, subtrees.size()) +
                      matrix_length(std::set(after.begin(), after.end()).size(), bundles(after), 3,
                                    edges_now))};
    }
    std::vector<std::int64_t> key{-std::int64_t{rule.size()}, 0};
    for (TreeNode t = subtrees[0]; t != tree_.root() && policy.starts_with("greedy_level");
         t = tree_.parent(t))
      ++key[1];
    if (policy.ends_with("_dl"))
      key.push_back(known_.contains(rule_text(rule, false)) ? 0 : rounded(rule_length(rule, 1)));
    return key;
  }

  std::vector<Edge> edges_;
  const Dendrogram& tree_;
  std::uint32_t mu_;
  Subtrees holders_;  // each source node's current leaf
  std::set<std::string> known_;
};

void expect_naive_choices(const Graph& graph, const Dendrogram& tree, std::uint32_t mu,
                          std::uint64_t seed) {
  for (const Policy& policy : policies()) {
    Contraction contraction(graph, tree, edges_by_ancestor(tree, graph), mu);
    policy.run(contraction, seed, {});
    EXPECT_EQ(contraction.history(), NaiveExtraction(graph, tree, mu).run(policy.name, seed))
        << policy.name << ", seed " << seed;
  }
}

void expect_naive_choices_on_seeded_graphs(int rounds, Node most_nodes) {
  Rng rng(most_nodes);
  for (int seed = 0; seed < rounds; ++seed) {
    const Graph graph = varied_graph(most_nodes, rng);
    const std::uint32_t mu = 2 + rng.below(8);
    const Dendrogram tree = cluster(graph, clusterers()[seed % clusterers().size()], seed);
    expect_naive_choices(
        graph, seed % 3 == 0 ? tree : split_wide_nodes(tree, merge_order(tree, graph), mu), mu,
        seed);
  }
}

TEST(Policies, ChooseAsTheNaiveVersionDoes) { expect_naive_choices_on_seeded_graphs(15, 16); }
TEST(LargePolicies, ChooseAsTheNaiveVersionDoes) { expect_naive_choices_on_seeded_graphs(200, 60); }

TEST(LargePolicies, ChooseAsTheNaiveVersionDoesBesideHubs) {
  // Hubs so heavy that their edges are counted by range queries. Most of their neighbours hang
  // from the root, so that the naive version has few candidates to score.
  Rng rng(3);
  for (int seed = 0; seed < 3; ++seed) {
    constexpr Node n = 2400;
    constexpr Node core = 16;
    std::vector<Edge> edges = random_graph(core, 0.15, rng).edges();
    for (Node v = core; v < n; ++v) edges.insert(edges.end(), {{0, v}, {8, v}, {5, v}});
    std::vector<TreeNode> parents(n, n + core - 2);
    for (Node v = 0; v < core; ++v) parents[v] = n + v / 2;
    for (Node inner = 0; inner < core - 2; ++inner) parents.push_back(n + core / 2 + inner / 2);
    parents.push_back(no_node);
    expect_naive_choices(Graph(n, edges), Dendrogram(n, parents), 2 + seed, seed);
  }
}

}  // namespace
}  // namespace cnrg::testing
