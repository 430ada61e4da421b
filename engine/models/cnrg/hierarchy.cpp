#include "models/cnrg/hierarchy.hpp"

#include <algorithm>
#include <utility>

#include "core/disjoint_sets.hpp"

namespace cnrg {
namespace {

/// Joins the terminals that stand for a rule's nodes, and returns one that stands for all that has
/// edges out of the rule.
Node join_nodes(const Rule& rule, std::span<const Node> delegates, DisjointSets& sets) {
  const auto join = [&](Node a, Node b) { sets.attach(sets.find(a), sets.find(b)); };
  for (const MultiEdge& edge : rule.edges) join(delegates[edge.u], delegates[edge.v]);
  Node outward = no_node;
  for (Node v = 0; v < rule.size(); ++v) {
    if (rule.nodes[v].boundary_degree == 0) continue;
    if (outward != no_node) join(delegates[v], outward);
    outward = delegates[v];
  }
  return outward;
}

}  // namespace

Hierarchy::Hierarchy(const Grammar& grammar) {
  struct Use {
    RuleId rule;
    Node first;
    Node next = 0;
  };
  DisjointSets sets(grammar.node_count());
  std::vector<Use> open{{start_rule, 0}};
  std::vector<Node> delegates;  // of the open uses' finished nodes
  std::size_t step = 1;
  for (Node terminal = 0; !open.empty();) {
    Use& use = open.back();
    const Rule& rule = grammar.rules[use.rule];
    if (use.next == rule.size()) {
      const Node outward = join_nodes(rule, std::span(delegates).last(rule.size()), sets);
      delegates.resize(delegates.size() - rule.size());
      delegates.push_back(outward);
      subtrees_.push_back({use.first, terminal - use.first});
      open.pop_back();
    } else if (rule.nodes[use.next++].nonterminal) {
      open.push_back({grammar.derivation[step++], terminal});
    } else {
      subtrees_.push_back({terminal, 1});
      delegates.push_back(terminal++);
    }
  }

  std::vector<Node> labels(grammar.node_count());
  std::vector<Node> run_starts(labels.size(), 0);
  for (Node v = 0; v < labels.size(); ++v) {
    labels[v] = sets.find(v);
    run_starts[v] = v > 0 && labels[v - 1] == labels[v] ? run_starts[v - 1] : v;
  }
  std::erase_if(subtrees_,
                [&](Scope tree) { return run_starts[tree.first + tree.size - 1] > tree.first; });
  pieces_ = partition_by_label(std::move(labels));
}

std::vector<Scope> Hierarchy::modules(Node size) const {
  std::vector<Scope> found;
  for (const Scope tree : subtrees_) {
    if (tree.size > size) continue;
    while (!found.empty() && tree.contains(found.back().first)) found.pop_back();
    found.push_back(tree);
  }
  return found;
}

Wiring Hierarchy::widened(Wiring wiring, Node size) const {
  std::vector<Scope> module_of;
  for (const Scope module : modules(size)) module_of.insert(module_of.end(), module.size, module);
  for (std::size_t end = 0; end < wiring.scopes.size(); ++end) {
    const Scope module = module_of[wiring.terminals[end]];
    if (module.size > wiring.scopes[end].size) wiring.scopes[end] = module;
  }
  return wiring;
}

Node Hierarchy::first_size(Node least, const std::function<bool(Node size)>& enough) const {
  const auto n = static_cast<Node>(pieces_.part.size());
  std::vector<Node> sizes;
  std::size_t last_count = 0;
  for (Node size = least; last_count == 0 || size < 2 * n; size += size / 6 + 1) {
    // Sizes that give as many modules give the same ones.
    const std::size_t count = modules(size).size();
    if (std::exchange(last_count, count) != count) sizes.push_back(std::min(size, n));
  }
  if (sizes.size() == 1 || enough(sizes[0])) return sizes[0];
  return *std::partition_point(sizes.begin() + 1, sizes.end() - 1, std::not_fn(enough));
}

}  // namespace cnrg
