#include "support/replay.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "cluster/clusterer.hpp"
#include "grammar/extract.hpp"
#include "grammar/fill.hpp"

namespace cnrg::testing {
namespace {

void insist(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// One rule use: for each node, its first terminal and, for a nonterminal, the use below.
struct Use {
  const Rule* rule;
  std::vector<Node> firsts{};
  std::vector<std::size_t> below{};
  /// For each boundary edge, as the parent hands them down, the node that gets it.
  std::vector<Node> dealt{};

  Node node_holding(Node terminal) const {
    return static_cast<Node>(std::ranges::upper_bound(firsts, terminal) - firsts.begin() - 1);
  }
};

std::vector<Use> unfold(const Grammar& grammar, const Derivation& derivation) {
  std::vector<Use> uses{{&grammar.rules.at(derivation.at(0))}};
  Node terminals = 0;
  for (std::vector<std::size_t> open{0}; !open.empty();) {
    Use& use = uses[open.back()];
    if (use.firsts.size() == use.rule->size()) {
      open.pop_back();
      continue;
    }
    const bool nonterminal = use.rule->nodes[use.firsts.size()].nonterminal;
    use.firsts.push_back(terminals);
    use.below.push_back(nonterminal ? uses.size() : 0);
    if (!nonterminal) {
      ++terminals;
      continue;
    }
    open.push_back(uses.size());
    uses.push_back({&grammar.rules.at(derivation.at(uses.size()))});
  }
  insist(uses.size() == derivation.size(), "the derivation has steps left over");
  return uses;
}

/// An edge, and the type of its end at u.
using TypedEdge = std::pair<Edge, EndType>;

void take_notes(std::vector<Use>& uses, const std::vector<TypedEdge>& edges) {
  std::vector<std::vector<TypedEdge>> inside(uses.size());
  std::vector<std::vector<Node>> boundary(uses.size());  // the terminals that the edges end at
  inside[0] = edges;
  for (std::size_t at = 0; at < uses.size(); ++at) {
    Use& use = uses[at];
    const auto hand_down = [&](Node terminal) {
      const Node node = use.node_holding(terminal);
      if (use.below[node] != 0) boundary[use.below[node]].push_back(terminal);
      return node;
    };
    for (const Node terminal : std::exchange(boundary[at], {}))
      use.dealt.push_back(hand_down(terminal));
    std::map<TypedEdge, std::vector<Edge>> crossing;
    for (const auto& [edge, type] : std::exchange(inside[at], {})) {
      const Edge nodes{use.node_holding(edge.u), use.node_holding(edge.v)};
      insist(edge.u < edge.v, "a loop, or an edge written backwards");
      if (nodes.u == nodes.v) inside[use.below[nodes.u]].emplace_back(edge, type);
      if (nodes.u != nodes.v) crossing[{nodes, type}].push_back(edge);
    }
    std::vector<MultiEdge> induced;
    for (const auto& [nodes, bundle] : crossing) {
      insist(induced.size() < use.rule->edges.size() &&
                 use.rule->edge_type(induced.size()) == nodes.second,
             "a use's edges are not of its rule's types");
      induced.push_back({nodes.first.u, nodes.first.v, static_cast<std::uint32_t>(bundle.size())});
      for (const auto [u, v] : bundle) {
        hand_down(u);
        hand_down(v);
      }
    }
    insist(induced == use.rule->edges, "a use's nodes do not induce its rule");
  }
}

std::vector<TypedEdge> expand(const std::vector<Use>& uses) {
  std::vector<Node> ends;
  std::vector<EndType> types;
  std::vector<std::vector<std::size_t>> handed(uses.size());
  for (std::size_t at = 0; at < uses.size(); ++at) {
    const Use& use = uses[at];
    const auto attach = [&](std::size_t end, Node node) {
      ends[end] = use.firsts[node];
      if (use.below[node] != 0) handed[use.below[node]].push_back(end);
    };
    const std::vector<std::size_t> incoming = std::exchange(handed[at], {});
    insist(incoming.size() == use.rule->omega, "a rule does not have its nonterminal's size");
    std::vector<RuleNode> left = use.rule->nodes;
    std::vector<EndCounts> left_by_type = use.rule->boundary_ends;
    for (std::size_t i = 0; i < incoming.size(); ++i) {
      insist(left[use.dealt.at(i)].boundary_degree-- > 0 &&
                 (left_by_type.empty() || left_by_type[use.dealt[i]][types[incoming[i]]]-- > 0),
             "a node gets more than its boundary degree");
      attach(incoming[i], use.dealt[i]);
    }
    for (std::size_t i = 0; i < use.rule->edges.size(); ++i) {
      const auto [u, v, multiplicity] = use.rule->edges[i];
      for (std::uint32_t copy = 0; copy < multiplicity; ++copy) {
        ends.resize(ends.size() + 2);
        types.insert(types.end(), {use.rule->edge_type(i), mate_type(use.rule->edge_type(i))});
        attach(ends.size() - 2, u);
        attach(ends.size() - 1, v);
      }
    }
  }
  std::vector<TypedEdge> edges;
  for (std::size_t end = 0; end < ends.size(); end += 2)
    edges.push_back({{ends[end], ends[end + 1]}, types[end]});
  return edges;
}

}  // namespace

std::vector<MultiEdge> replay(const Grammar& grammar, const Derivation& derivation,
                              const std::vector<MultiEdge>& edges) {
  std::vector<TypedEdge> copies;
  for (const auto [u, v, multiplicity] : edges)
    copies.insert(copies.end(), multiplicity, {{u, v}, 0});
  std::vector<Use> uses = unfold(grammar, derivation);
  take_notes(uses, copies);
  std::map<Edge, std::uint32_t> counts;
  for (const auto& [edge, type] : expand(uses)) ++counts[edge];
  std::vector<MultiEdge> bundles;
  for (const auto& [edge, count] : counts) bundles.push_back({edge.u, edge.v, count});
  return bundles;
}

Network replay(const Grammar& grammar, const Network& source) {
  const std::vector<Node>& names = grammar.terminals;
  const std::vector<Node> place = inverse(names);
  const EdgeRows rows = source.rows();
  std::map<Edge, std::size_t> weight_places;  // by arc
  std::map<double, std::size_t> taken;
  for (std::size_t i = 0; i < rows.edges.size(); ++i) {
    const double weight = rows.weights.empty() ? 0 : rows.weights[i];
    const std::size_t at = std::ranges::lower_bound(grammar.weights, weight) -
                           grammar.weights.begin() + taken[weight]++;
    weight_places[rows.edges[i]] = at;
    if (!source.kind().directed) weight_places[{rows.edges[i].v, rows.edges[i].u}] = at;
  }
  std::vector<TypedEdge> edges;
  for (auto [u, v] : source.simple().edges()) {
    if (place[u] > place[v]) std::swap(u, v);
    const Way way = !weight_places.contains({v, u})   ? Way::out
                    : !weight_places.contains({u, v}) ? Way::in
                                                      : Way::both;
    edges.push_back({{place[u], place[v]}, end_type(way, side_of(source.color(u)))});
  }
  std::vector<Use> uses = unfold(grammar, grammar.derivation);
  take_notes(uses, edges);

  EdgeRows again;
  for (const auto& [edge, type] : expand(uses)) {
    if (way_of(type) != Way::in) again.edges.push_back({names[edge.u], names[edge.v]});
    if (way_of(type) != Way::out && grammar.kind.directed)
      again.edges.push_back({names[edge.v], names[edge.u]});
  }
  for (std::size_t i = 0; i < again.edges.size() && grammar.kind.weighted; ++i)
    again.weights.push_back(grammar.weights.at(weight_places.at(again.edges[i])));
  std::vector<Color> colors(grammar.kind.typed() ? names.size() : 0);
  for (const Use& use : uses) {
    for (Node v = 0; v < use.rule->size() && !colors.empty(); ++v) {
      if (use.below[v] == 0) colors[names[use.firsts[v]]] = use.rule->nodes[v].color;
    }
  }
  return {grammar.kind, grammar.node_count(), colors, again};
}

Graph replay(const Grammar& grammar, const Graph& source) {
  const Multigraph by_terminal(
      renumbered(source, inverse(grammar.terminals), grammar.node_count()));
  std::vector<Edge> edges;
  for (const auto [u, v, multiplicity] : replay(grammar, grammar.derivation, by_terminal.edges())) {
    insist(multiplicity == 1, "replay gave a parallel edge");
    edges.push_back({grammar.terminals[u], grammar.terminals[v]});
  }
  return {grammar.node_count(), edges};
}

Grammar grammar_of(const Graph& graph, std::uint32_t mu, std::uint64_t seed,
                   const std::string& clusterer) {
  return Extractor(graph, cluster(graph, find_clusterer(clusterer), seed))
      .extract(find_policy("greedy_level_dl"), mu, Oversize::split, seed);
}

Grammar grammar_of(const Network& network, std::uint32_t mu, std::uint64_t seed,
                   const std::string& clusterer) {
  return typed_grammar(grammar_of(network.simple(), mu, seed, clusterer), network);
}

}  // namespace cnrg::testing
