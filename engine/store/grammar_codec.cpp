// A rule's edges and boundary degrees are the graph's, so a grammar is stored as the shape of its
// derivation and the order of its terminals. That order is nearly the dendrogram's, so each
// terminal is stored as a step along the dendrogram's leaves.

#include <algorithm>

#include "grammar/fill.hpp"
#include "store/codecs.hpp"

namespace cnrg {
namespace {

std::uint64_t rules_digest(const Grammar& grammar) {
  std::uint64_t digest = 0;
  for (const Rule& rule : grammar.rules) digest = mix(digest, shape_hash(rule));
  return digest;
}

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

Grammar decode_grammar(std::string_view blob, const Dendrogram& tree, const Network& graph) {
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
  expect_consistent(kinds.done() && graph.simple().node_count() == tree.leaf_count());
  as_stored([&] { fill_rules(grammar, graph); });
  if (reader.number() != rules_digest(grammar)) throw DamagedBlob("it is of another graph");
  reader.finish();
  as_stored([&] { check_grammar(grammar); });
  return grammar;
}

}  // namespace cnrg
