// Dealing ends down the derivation costs the sum of all sizes, which for a star is quadratic.
// Going up gives the same distribution in linear time: each finished subtree leaves its unused
// stubs on a stack, and each edge of the parent's rule draws one from either side.

#include "models/cnrg/wiring.hpp"

#include <algorithm>

namespace cnrg {
namespace {

/// A finished node of a rule use, and its stubs on the stack.
struct Segment {
  std::uint32_t begin;
  std::uint32_t count;
  Scope scope;
};

/// Deals the ends of one type. Its wiring has only those, but lists the types of all.
class Dealer {
 public:
  Dealer(const Grammar& grammar, EndType type, bool in_runs, Rng& rng)
      : grammar_(grammar),
        degrees_(all_node_degrees(grammar, type)),
        typed_(grammar.kind.typed()),
        type_(type),
        in_runs_(in_runs),
        rng_(rng) {}

  Wiring deal(const Derivation& derivation) && {
    wiring_.terminals.reserve(2 * grammar_.edge_count());
    wiring_.scopes.reserve(2 * grammar_.edge_count());
    std::vector<std::pair<RuleId, Node>> open{{derivation[0], 0}};  // with the next node
    std::size_t step = 1;
    while (!open.empty()) {
      const RuleId id = open.back().first;
      const Node v = open.back().second++;
      const Rule& rule = grammar_.rules[id];
      if (v == rule.size()) {
        close(rule);
        open.pop_back();
      } else if (rule.nodes[v].nonterminal) {
        open.emplace_back(derivation[step++], 0);
      } else {
        segments_.push_back(
            {static_cast<std::uint32_t>(stubs_.size()), degrees_[id][v], {wiring_.node_count, 1}});
        stubs_.insert(stubs_.end(), degrees_[id][v], wiring_.node_count++);
        if (typed_) wiring_.colors.push_back(rule.nodes[v].color);
      }
    }
    return std::move(wiring_);
  }

 private:
  void draw(Segment& segment) {
    Node& stub = stubs_[segment.begin + (in_runs_ ? segment.count - 1 : rng_.below(segment.count))];
    wiring_.terminals.push_back(stub);
    wiring_.scopes.push_back(segment.scope);
    stub = stubs_[segment.begin + --segment.count];
  }

  /// Keeping the order of more stubs at every level would be quadratic for a star.
  bool keeps_order(const Segment& segment) const { return in_runs_ && segment.count < 16'384; }

  /// Makes the runs start at a random stub.
  void turn(const Segment& segment) {
    const auto first = stubs_.begin() + segment.begin;
    if (keeps_order(segment) && segment.count > 1)
      std::rotate(first, first + rng_.below(segment.count), first + segment.count);
  }

  void close(const Rule& rule) {
    const auto nodes = std::span(segments_).last(rule.size());
    for (const Segment& node : nodes) turn(node);
    for (std::size_t bundle = 0; bundle < rule.edges.size(); ++bundle) {
      const auto [u, v, multiplicity] = rule.edges[bundle];
      const EndType at_u = typed_ ? rule.edge_types[bundle] : 0;
      const EndType at_v = typed_ ? mate_type(at_u) : 0;
      for (std::uint32_t copy = 0; copy < multiplicity; ++copy) {
        if (at_u == type_) draw(nodes[u]);
        if (at_v == type_) draw(nodes[v]);
        if (typed_) wiring_.types.insert(wiring_.types.end(), {at_u, at_v});
      }
    }
    // Outside runs their order does not matter, so a gap is filled from the far end of what follows
    // it.
    const std::uint32_t begin = nodes[0].begin;
    const Scope scope{nodes[0].scope.first, wiring_.node_count - nodes[0].scope.first};
    std::uint32_t end = begin;
    for (const Segment& node : nodes) {
      const std::uint32_t moved = keeps_order(node) && node.begin > end
                                      ? node.count
                                      : std::min(node.begin - end, node.count);
      const auto last = stubs_.begin() + (node.begin + node.count);
      std::copy(last - moved, last, stubs_.begin() + end);
      end += node.count;
    }
    stubs_.resize(end);
    segments_.resize(segments_.size() - rule.size());
    segments_.push_back({begin, end - begin, scope});
  }

  const Grammar& grammar_;
  Buckets<std::uint32_t> degrees_;
  bool typed_;
  EndType type_;
  bool in_runs_;
  Rng& rng_;
  Wiring wiring_;
  std::vector<Node> stubs_;
  std::vector<Segment> segments_;
};

Wiring deal_all_types(const Grammar& grammar, const Derivation& derivation, bool in_runs,
                      Rng& rng) {
  if (!grammar.kind.typed()) return Dealer(grammar, 0, in_runs, rng).deal(derivation);
  Wiring all;
  for (const EndType type : grammar.kind.end_types()) {
    const Wiring own = Dealer(grammar, type, in_runs, rng).deal(derivation);
    const std::size_t ends = own.types.size();
    if (all.node_count == 0)
      all = {own.node_count, std::vector<Node>(ends), std::vector<Scope>(ends), own.types,
             own.colors};
    for (std::size_t end = 0, next = 0; end < ends; ++end) {
      if (own.types[end] != type) continue;
      all.terminals[end] = own.terminals[next];
      all.scopes[end] = own.scopes[next++];
    }
  }
  return all;
}

}  // namespace

std::vector<std::uint32_t> Wiring::degrees() const {
  std::vector<std::uint32_t> counts(node_count, 0);
  for (const Node v : terminals) ++counts[v];
  return counts;
}

Multigraph Wiring::graph(std::span<const Node> names) const {
  std::vector<Edge> edges(terminals.size() / 2);
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const Edge edge{terminals[2 * e], terminals[2 * e + 1]};
    edges[e] = names.empty() ? edge : Edge{names[edge.u], names[edge.v]};
  }
  return {node_count, edges};
}

Network Wiring::network(const GraphKind& kind, std::span<const Node> names) const {
  if (!typed()) return graph(names);
  const auto named = [&](Node v) { return names.empty() ? v : names[v]; };
  std::vector<Color> named_colors(node_count);
  for (Node v = 0; v < node_count; ++v) named_colors[named(v)] = colors[v];
  EdgeRows rows;
  for (std::size_t end = 0; end < terminals.size(); ++end) {
    if (kind.directed ? way_of(types[end]) != Way::in : end % 2 == 0)
      rows.edges.push_back({named(terminals[end]), named(terminals[end ^ 1])});
  }
  return {kind.unweighted(), node_count, std::move(named_colors), rows};
}

void Wiring::join(Node u, Node v, Rng& rng) {
  EndType at_u = types.empty() ? end_type(Way::both, side(u)) : types[rng.below(types.size())];
  if (side_of_end(at_u) != side(u)) at_u = mate_type(at_u);
  add_end(u, {0, node_count}, at_u);
  add_end(v, {0, node_count}, mate_type(at_u));
}

Wiring wire_at_random(const Grammar& grammar, const Derivation& derivation, Rng& rng) {
  return deal_all_types(grammar, derivation, false, rng);
}

Wiring wire_in_runs(const Grammar& grammar, const Derivation& derivation, Rng& rng) {
  return deal_all_types(grammar, derivation, true, rng);
}

}  // namespace cnrg
