#include "models/rivals/hrg/hyper_rule.hpp"

#include <algorithm>

#include "models/bits.hpp"

namespace cnrg {
namespace {

/// The order of a nonterminal's nodes: whether it rises, and if not, how it was riffled.
double riffle_bits(std::span<const Node> nodes) {
  Node highest = 0;
  Node low_end = 0;  // past the nodes that come after a higher one
  for (const Node v : nodes) {
    if (v < highest) low_end = v + 1;
    highest = std::max(highest, v);
  }
  const auto low = std::ranges::count_if(nodes, [&](Node v) { return v < low_end; });
  return low == 0 ? 1 : 1 + lg(static_cast<double>(nodes.size())) + subset_bits(nodes.size(), low);
}

}  // namespace

Parse parse_by_bags(const Graph& graph, const CliqueTree& tree) {
  Parse parse;
  std::vector<Node> place(graph.node_count());
  for (std::vector<std::uint32_t> stack{0}; !stack.empty();) {
    const Bag& bag = tree[stack.back()];
    stack.pop_back();
    const auto size = static_cast<Node>(bag.nodes.size());
    HyperRule rule{bag.shared, size - bag.shared};
    for (Node v = 0; v < size; ++v) place[bag.nodes[v]] = v;
    for (Node v = bag.shared; v < size; ++v) {
      for (Node u = 0; u < v; ++u) {
        if (graph.has_edge(bag.nodes[u], bag.nodes[v])) rule.edges.push_back({u, v});
      }
    }
    std::vector<std::uint32_t> children = bag.children;
    for (const std::uint32_t child : children) {
      std::vector<Node>& nonterminal = rule.nonterminals.emplace_back();
      for (Node i = 0; i < tree[child].shared; ++i)
        nonterminal.push_back(place[tree[child].nodes[i]]);
    }
    // So that rules which differ only in this order are one.
    if (children.size() == 2 && rule.nonterminals[1] < rule.nonterminals[0]) {
      std::swap(rule.nonterminals[0], rule.nonterminals[1]);
      std::swap(children[0], children[1]);
    }
    stack.insert(stack.end(), children.rbegin(), children.rend());
    parse.rules.push_back(std::move(rule));
    parse.nodes.insert(parse.nodes.end(), bag.nodes.begin() + bag.shared, bag.nodes.end());
  }
  return parse;
}

Graph derived_graph(std::span<const HyperRule> rules, std::span<const std::uint32_t> derivation,
                    const Cancel& cancel) {
  Node count = 0;
  std::vector<Edge> edges;
  std::vector<Node> waiting;  // the nodes of all open nonterminals, the next one's last
  std::vector<Node> nodes;
  for (std::size_t step = 0; step < derivation.size(); ++step) {
    cancel.check_at(step);
    const HyperRule& rule = rules[derivation[step]];
    nodes.assign(waiting.end() - rule.rank, waiting.end());
    waiting.erase(waiting.end() - rule.rank, waiting.end());
    for (Node i = 0; i < rule.fresh; ++i) nodes.push_back(count++);
    for (const auto [u, v] : rule.edges) edges.push_back({nodes[u], nodes[v]});
    for (std::size_t i = rule.nonterminals.size(); i-- > 0;) {
      for (const Node v : rule.nonterminals[i]) waiting.push_back(nodes[v]);
    }
  }
  return {count, edges};
}

double hyper_rule_bits(const HyperRule& rule) {
  const Node size = rule.rank + rule.fresh;
  double bits = count_bits(rule.rank) + count_bits(rule.fresh) + count_bits(rule.edges.size()) +
                subset_bits(pairs_among(size) - pairs_among(rule.rank), rule.edges.size()) + lg(3);
  for (const auto& nonterminal : rule.nonterminals)
    bits += lg(size + 1) + subset_bits(size, nonterminal.size()) + riffle_bits(nonterminal);
  return bits;
}

void write_hyper_rule(const HyperRule& rule, std::vector<std::uint32_t>& numbers) {
  numbers.insert(numbers.end(), {rule.rank, rule.fresh, static_cast<Node>(rule.edges.size()),
                                 static_cast<Node>(rule.nonterminals.size())});
  for (const auto [u, v] : rule.edges) numbers.insert(numbers.end(), {u, v});
  for (const auto& nonterminal : rule.nonterminals) {
    numbers.push_back(static_cast<Node>(nonterminal.size()));
    numbers.insert(numbers.end(), nonterminal.begin(), nonterminal.end());
  }
}

std::vector<HyperRule> read_hyper_rules(std::span<const std::uint32_t> numbers) {
  std::vector<HyperRule> rules;
  for (auto next = numbers.begin(); next != numbers.end();) {
    HyperRule rule{*next++, *next++};
    rule.edges.resize(*next++);
    rule.nonterminals.resize(*next++);
    for (Edge& edge : rule.edges) edge = {*next++, *next++};
    for (auto& nonterminal : rule.nonterminals) {
      nonterminal.resize(*next++);
      for (Node& v : nonterminal) v = *next++;
    }
    rules.push_back(std::move(rule));
  }
  return rules;
}

}  // namespace cnrg
