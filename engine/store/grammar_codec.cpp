// A rule's edges and boundary degrees are the graph's, so a grammar is stored as the shape of its
// derivation and the order of its terminals. That order is nearly the dendrogram's, so each
// terminal is stored as a step along the dendrogram's leaves.

#include <algorithm>

#include "store/codecs.hpp"

namespace cnrg {
namespace {

std::uint64_t rules_digest(const Grammar& grammar) {
  std::uint64_t digest = 0;
  for (const Rule& rule : grammar.rules) digest = mix(digest, shape_hash(rule));
  return digest;
}

/// Gives the rules their edges, boundary degrees and sizes, by walking the derivation over the
/// graph. A use of a rule covers a run of terminals, so an edge belongs to the deepest open use
/// that began no later than its first end. O(m log n).
class RuleFiller {
 public:
  RuleFiller(Grammar& grammar, const Graph& graph)
      : grammar_(grammar),
        graph_(graph),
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
  };

  void open() {
    expect_consistent(step_ < grammar_.derivation.size());
    const RuleId id = grammar_.derivation[step_++];
    uses_.push_back({&grammar_.rules[id], !seen_[id], position_, starts_.size()});
    seen_[id] = true;
  }

  void close() {
    const Use use = uses_.back();
    uses_.pop_back();
    starts_.resize(use.offset);
    if (use.fills) {
      use.rule->omega = use.omega;
      merge_parallel_edges(use.rule->edges, use.rule->size());
    }
    if (!uses_.empty()) add_degree(use.omega);
  }

  /// Of the newest node of the deepest use.
  void add_degree(std::uint32_t degree) {
    Use& use = uses_.back();
    use.omega += degree;
    if (use.fills) use.rule->nodes[use.nodes - 1].boundary_degree += degree;
  }

  void add_terminal() {
    expect_consistent(position_ < grammar_.terminals.size());
    const Node v = grammar_.terminals[position_];
    add_degree(graph_.degree(v));
    for (const Node u : graph_.neighbors(v)) {
      if (place_[u] >= position_) continue;
      Use& use = *(std::ranges::upper_bound(uses_, place_[u], {}, &Use::start) - 1);
      use.omega -= 2;
      if (!use.fills) continue;
      const auto starts = std::span(starts_).subspan(use.offset, use.nodes);
      const auto earlier =
          static_cast<Node>(std::ranges::upper_bound(starts, place_[u]) - starts.begin() - 1);
      use.rule->edges.push_back({earlier, use.nodes - 1});
      for (const Node end : {earlier, use.nodes - 1}) --use.rule->nodes[end].boundary_degree;
    }
    ++position_;
  }

  Grammar& grammar_;
  const Graph& graph_;
  std::vector<Node> place_;
  std::vector<bool> seen_;
  std::vector<Use> uses_;
  std::vector<Node> starts_;
  std::size_t step_ = 0;
  Node position_ = 0;
};

std::vector<Node> read_terminals(const Column& steps, const Dendrogram& tree) {
  const Node n = tree.leaf_count();
  expect_consistent(steps.size() == n);
  std::vector<Node> unused(n);
  for (Node v = 0; v < n; ++v) unused[tree.first_leaf(v)] = v;
  std::vector<Node> terminals;
  Node at = 0;
  for (const std::uint32_t step : steps) {
    at += step % 2 == 0 ? step / 2 : ~(step / 2);
    expect_consistent(at < n && unused[at] != no_node);
    terminals.push_back(std::exchange(unused[at], no_node));
  }
  return terminals;
}

}  // namespace

std::string encode_grammar(const Grammar& grammar, const Dendrogram& tree) {
  Column sizes;
  Column kinds;
  for (const Rule& rule : grammar.rules) {
    sizes.push_back(rule.size());
    for (const RuleNode& node : rule.nodes) kinds.push_back(node.nonterminal ? 1 : 0);
  }
  Column steps;  // even forwards, odd backwards
  Node at = 0;
  for (const Node v : grammar.terminals) {
    const Node from = std::exchange(at, tree.first_leaf(v));
    steps.push_back(at >= from ? 2 * (at - from) : 2 * (from - at) - 1);
  }
  BlobWriter blob(BlobKind::derivation);
  blob.column(sizes);
  blob.column(kinds);
  write_derivation(blob, grammar);
  blob.column(steps);
  blob.number(rules_digest(grammar));
  return std::move(blob).finish();
}

Grammar decode_grammar(std::string_view blob, const Dendrogram& tree, const Graph& graph) {
  BlobReader reader(blob, BlobKind::derivation);
  const Column sizes = reader.column();
  Cursor kinds(reader.column());
  Grammar grammar;
  for (const Node size : sizes) {
    expect_consistent(size > 0);
    Rule& rule = grammar.rules.emplace_back();
    while (rule.size() < size) rule.nodes.push_back({kinds.next() != 0});
  }
  read_derivation(reader, grammar);
  grammar.terminals = read_terminals(reader.column(), tree);
  expect_consistent(kinds.done() && graph.node_count() == tree.leaf_count());
  RuleFiller(grammar, graph).run();
  if (reader.number() != rules_digest(grammar)) throw DamagedBlob("it is of another graph");
  reader.finish();
  as_stored([&] { check_grammar(grammar); });
  return grammar;
}

}  // namespace cnrg
