#include "grammar/fill.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "grammar/canonical.hpp"
#include "grammar/rule_set.hpp"

namespace cnrg {
namespace {

/// Walks the derivation over the graph. A use of a rule covers a run of terminals, so an edge
/// belongs to the deepest open use that began no later than its first end.
class RuleFiller {
 public:
  RuleFiller(Grammar& grammar, const Network& network)
      : grammar_(grammar),
        network_(network),
        graph_(network.simple()),
        typed_(network.kind().typed()),
        place_(inverse(grammar.terminals)),
        seen_(grammar.rules.size(), false) {}

  void run() {
    open();
    while (!uses_.empty()) {
      Use& use = uses_.back();
      if (use.nodes == use.rule->size()) {
        close();
        continue;
      }
      starts_.push_back(position_);
      if (use.rule->nodes[use.nodes++].nonterminal) {
        open();
      } else {
        add_terminal();
      }
    }
  }

 private:
  struct Use {
    Rule* rule;
    /// Only a rule's first use fills it.
    bool fills;
    Node start;
    /// Where its nodes' first terminals are in `starts_`, and how many it has so far.
    std::size_t offset;
    Node nodes = 0;
    std::uint32_t omega = 0;
    EndCounts ends{};
  };

  static void expect(bool holds) {
    if (!holds) throw InputError("its parts do not fit together");
  }

  void open() {
    expect(step_ < grammar_.derivation.size());
    const RuleId id = grammar_.derivation[step_++];
    uses_.push_back({&grammar_.rules[id], !seen_[id], position_, starts_.size()});
    if (typed_) grammar_.rules[id].boundary_ends.resize(grammar_.rules[id].size());
    seen_[id] = true;
  }

  void close() {
    const Use use = uses_.back();
    uses_.pop_back();
    starts_.resize(use.offset);
    if (use.fills) {
      use.rule->omega = use.omega;
      merge_bundles(*use.rule);
    }
    if (!uses_.empty()) add_degree(use.omega, use.ends);
  }

  /// Of the newest node of the deepest use.
  void add_degree(std::uint32_t degree, const EndCounts& ends) {
    Use& use = uses_.back();
    use.omega += degree;
    if (use.fills) use.rule->nodes[use.nodes - 1].boundary_degree += degree;
    for (EndType type = 0; typed_ && type < end_type_count; ++type) {
      use.ends[type] += ends[type];
      if (use.fills) use.rule->boundary_ends[use.nodes - 1][type] += ends[type];
    }
  }

  void add_terminal() {
    expect(position_ < grammar_.terminals.size());
    const Node v = grammar_.terminals[position_];
    const Color color = network_.color(v);
    if (const Use& use = uses_.back(); use.fills) use.rule->nodes[use.nodes - 1].color = color;
    EndCounts ends{};
    std::size_t slot = graph_.offsets()[v];
    for (const Node u : graph_.neighbors(v)) {
      const EndType type = end_type(network_.way(slot++), side_of(color));
      ++ends[type];
      if (place_[u] < position_) add_edge(place_[u], mate_type(type));
    }
    add_degree(graph_.degree(v), ends);
    ++position_;
  }

  /// From an earlier terminal, where its end has this type, to the newest.
  void add_edge(Node from, EndType type) {
    Use& use = *(std::ranges::upper_bound(uses_, from, {}, &Use::start) - 1);
    use.omega -= 2;
    --use.ends[type];
    --use.ends[mate_type(type)];
    if (!use.fills) return;
    Rule& rule = *use.rule;
    const auto starts = std::span(starts_).subspan(use.offset, use.nodes);
    const auto earlier =
        static_cast<Node>(std::ranges::upper_bound(starts, from) - starts.begin() - 1);
    rule.edges.push_back({earlier, use.nodes - 1});
    for (const Node end : {earlier, use.nodes - 1}) --rule.nodes[end].boundary_degree;
    if (!typed_) return;
    rule.edge_types.push_back(type);
    --rule.boundary_ends[earlier][type];
    --rule.boundary_ends[use.nodes - 1][mate_type(type)];
  }

  Grammar& grammar_;
  const Network& network_;
  const Graph& graph_;
  bool typed_;
  std::vector<Node> place_;
  std::vector<bool> seen_;
  std::vector<Use> uses_;
  std::vector<Node> starts_;
  std::size_t step_ = 0;
  Node position_ = 0;
};

void take_kind(Grammar& grammar, const Network& network) {
  grammar.kind = network.kind();
  if (!grammar.kind.weighted) return;
  grammar.weights = network.rows().weights;
  std::ranges::sort(grammar.weights);
}

/// With a rule of its own for each step, empty but for which nodes are nonterminals.
Grammar unshared(const Grammar& grammar) {
  Grammar result{{}, {}, grammar.terminals};
  for (const RuleId id : grammar.derivation) {
    result.derivation.push_back(static_cast<RuleId>(result.rules.size()));
    Rule& rule = result.rules.emplace_back();
    for (const RuleNode& node : grammar.rules[id].nodes) rule.nodes.push_back({node.nonterminal});
  }
  return result;
}

/// By step of such a grammar, what each node stands for: a later step, or a node of the source.
std::vector<std::vector<std::uint32_t>> members_of(const Grammar& grammar) {
  std::vector<std::vector<std::uint32_t>> members(grammar.rules.size());
  std::uint32_t steps = 1;
  auto terminal = grammar.terminals.begin();
  for (std::vector<std::uint32_t> open{0}; !open.empty();) {
    const Rule& rule = grammar.rules[open.back()];
    std::vector<std::uint32_t>& own = members[open.back()];
    if (own.size() == rule.size()) {
      open.pop_back();
    } else if (rule.nodes[own.size()].nonterminal) {
      own.push_back(steps);
      open.push_back(steps++);
    } else {
      own.push_back(*terminal++);
    }
  }
  return members;
}

}  // namespace

void fill_rules(Grammar& grammar, const Network& network) {
  take_kind(grammar, network);
  RuleFiller(grammar, network).run();
}

Grammar typed_grammar(Grammar skeletal, const Network& network) {
  if (!network.kind().typed()) {
    take_kind(skeletal, network);
    return skeletal;
  }
  Grammar uses = unshared(skeletal);
  fill_rules(uses, network);
  const auto members = members_of(uses);
  Grammar grammar{{}, {}, {}, std::move(uses.kind), std::move(uses.weights)};
  RuleSet known;
  std::vector<Node> order;
  for (std::vector<std::pair<bool, std::uint32_t>> pending{{true, 0}}; !pending.empty();) {
    const auto [is_step, at] = pending.back();
    pending.pop_back();
    if (!is_step) {
      grammar.terminals.push_back(at);
      continue;
    }
    Rule rule = std::move(uses.rules[at]);
    canonicalize(rule, order);
    for (Node v = rule.size(); v-- > 0;)
      pending.emplace_back(rule.nodes[v].nonterminal, members[at][order[v]]);
    const RuleId id = at == 0 ? start_rule : 1 + known.number(rule);
    if (id == grammar.rules.size()) grammar.rules.push_back(std::move(rule));
    ++grammar.rules[id].frequency;
    grammar.derivation.push_back(id);
  }
  return grammar;
}

}  // namespace cnrg
