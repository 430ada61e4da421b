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

class Dealer {
 public:
  Dealer(const Grammar& grammar, bool in_runs, Rng& rng)
      : grammar_(grammar), degrees_(all_node_degrees(grammar)), in_runs_(in_runs), rng_(rng) {}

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
      }
    }
    return std::move(wiring_);
  }

 private:
  void draw(Segment& segment) {
    Node& stub = stubs_[segment.begin + (in_runs_ ? segment.count - 1 : rng_.below(segment.count))];
    wiring_.add_end(stub, segment.scope);
    stub = stubs_[segment.begin + --segment.count];
  }

  /// Makes the runs start at a random stub.
  void turn(const Segment& segment) {
    const auto first = stubs_.begin() + segment.begin;
    if (segment.count > 1)
      std::rotate(first, first + rng_.below(segment.count), first + segment.count);
  }

  void close(const Rule& rule) {
    const auto nodes = std::span(segments_).last(rule.size());
    if (in_runs_) std::ranges::for_each(nodes, [&](const Segment& node) { turn(node); });
    for (const auto [u, v, multiplicity] : rule.edges) {
      for (std::uint32_t copy = 0; copy < multiplicity; ++copy) {
        draw(nodes[u]);
        draw(nodes[v]);
      }
    }
    // Outside runs their order does not matter, so a gap is filled from the far end of what follows
    // it.
    const Segment whole{nodes[0].begin,
                        rule.omega,
                        {nodes[0].scope.first, wiring_.node_count - nodes[0].scope.first}};
    std::uint32_t end = whole.begin;
    for (const Segment& node : nodes) {
      const std::uint32_t moved =
          std::min(in_runs_ && node.begin > end ? node.count : node.begin - end, node.count);
      const auto last = stubs_.begin() + (node.begin + node.count);
      std::copy(last - moved, last, stubs_.begin() + end);
      end += node.count;
    }
    stubs_.resize(end);
    segments_.resize(segments_.size() - rule.size());
    segments_.push_back(whole);
  }

  const Grammar& grammar_;
  Buckets<std::uint32_t> degrees_;
  bool in_runs_;
  Rng& rng_;
  Wiring wiring_;
  std::vector<Node> stubs_;
  std::vector<Segment> segments_;
};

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

Wiring wire_at_random(const Grammar& grammar, const Derivation& derivation, Rng& rng) {
  return Dealer(grammar, false, rng).deal(derivation);
}

Wiring wire_in_runs(const Grammar& grammar, const Derivation& derivation, Rng& rng) {
  return Dealer(grammar, true, rng).deal(derivation);
}

}  // namespace cnrg
