#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "core/json.hpp"
#include "grammar/grammar_file.hpp"

namespace cnrg {
namespace {

template <class Range, class Format = std::identity>
std::string listed(const Range& items, Format format = {}) {
  std::string text = "[";
  for (const char* comma = ""; const auto& item : items) {
    fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}{}"), comma, format(item));
    comma = ",";
  }
  text += ']';
  return text;
}

/// What a typed rule has besides.
std::string types_json(const Rule& rule, const GraphKind& kind) {
  const std::vector<EndType> types = kind.end_types();
  std::string text = fmt::format(
      R"(, "boundary_ends": {}, "edge_types": {})",
      listed(rule.boundary_ends,
             [&](const EndCounts& ends) {
               return listed(types, [&](EndType type) { return ends[type]; });
             }),
      listed(rule.edge_types,
             [&](EndType type) { return std::ranges::find(types, type) - types.begin(); }));
  if (kind.bipartite) {
    std::string sides;
    for (const RuleNode& node : rule.nodes) sides += "-lr"[static_cast<int>(side_of(node.color))];
    text += fmt::format(R"(, "sides": "{}")", sides);
  }
  if (!kind.classes.empty())
    text += R"(, "classes": )" +
            listed(rule.nodes, [](const RuleNode& node) { return class_of(node.color); });
  return text;
}

std::string rule_json(const Rule& rule, const GraphKind& kind) {
  std::string kinds;
  for (const RuleNode& node : rule.nodes) kinds += node.nonterminal ? 'n' : 't';
  return fmt::format(
      R"({{"omega": {}, "frequency": {}, "kinds": "{}", "boundary_degrees": {}, "edges": {}{}}})",
      rule.omega, rule.frequency, kinds,
      listed(rule.nodes, [](const RuleNode& node) { return node.boundary_degree; }),
      listed(rule.edges,
             [](const MultiEdge& edge) {
               return fmt::format(FMT_COMPILE("[{},{},{}]"), edge.u, edge.v, edge.multiplicity);
             }),
      rule.typed() ? types_json(rule, kind) : "");
}

/// The lines of version 2, at the top level and among the targets.
std::pair<std::string, std::string> kind_json(const Grammar& grammar, const Targets& targets) {
  const GraphKind& kind = grammar.kind;
  if (kind.features() == 0) return {};
  return {fmt::format(R"(
  "directed": {},
  "bipartite": {},
  "classes": {},
  "weights": {},)",
                      kind.directed, kind.bipartite, listed(kind.classes, json_string),
                      listed(grammar.weights, exact_number)),
          fmt::format(R"(
    "triads": {},
    "mixing": {},
    "mean_weights": {},
    "weight_closure": {},)",
                      listed(targets.triads),
                      listed(targets.mixing,
                             [](const MixingCell& cell) {
                               return fmt::format("[{},{},{}]", cell.from, cell.to, cell.arcs);
                             }),
                      listed(targets.mean_weights, exact_number),
                      exact_number(targets.weight_closure))};
}

}  // namespace

std::string format_grammar_file(const GrammarFile& file) {
  const Origin& origin = file.origin;
  const Grammar& grammar = file.grammar;
  std::vector<std::string> rules;
  for (const Rule& rule : grammar.rules) rules.push_back(rule_json(rule, grammar.kind));
  const auto [of_kind, of_targets] = kind_json(grammar, file.targets);
  return fmt::format(
      R"({{
  "format": "cnrg-grammar",
  "version": {},
  "origin": {{"key": "{}", "clusterer": {}, "policy": {}, "mu": {}, "oversize": {}, "seed": {}, "repeat": {}}},
  "nodes": {},
  "edges": {},{}
  "rules": [
    {}
  ],
  "derivation": {},
  "terminals": {},
  "labels": {},
  "targets": {{
    "triangles": {},
    "neighbor_degrees": {},{}
    "cycles": {},
    "diamonds": {},
    "cliques": {}
  }}
}}
)",
      of_kind.empty() ? 1 : grammar_file_version, origin.key.hex(), json_string(origin.clusterer),
      json_string(origin.policy), origin.mu, json_string(origin.oversize), origin.seed,
      origin.repeat, grammar.node_count(), grammar.edge_count(), of_kind,
      fmt::join(rules, ",\n    "), listed(grammar.derivation), listed(grammar.terminals),
      listed(file.labels, json_string), listed(file.targets.triangles),
      listed(file.targets.neighbor_degrees), of_targets, file.targets.quads.cycles,
      file.targets.quads.diamonds, file.targets.quads.cliques);
}

}  // namespace cnrg
