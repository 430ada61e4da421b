#include "grammar/description_length.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include <utility>

namespace cnrg {
namespace {

/// `lgamma` itself writes a global sign, so threads may not share it.
long double precise_lg_factorial(std::uint64_t x) {
  int sign = 0;
  return lgammal_r(static_cast<long double>(x) + 1, &sign) / std::numbers::ln2_v<long double>;
}

double precise_subset_bits(std::uint64_t pairs, std::uint64_t edges) {
  if (edges == 0 || edges >= pairs) return 0;
  // Two huge terms nearly cancel, hence the extra digits.
  return static_cast<double>(precise_lg_factorial(pairs) - precise_lg_factorial(pairs - edges) -
                             precise_lg_factorial(edges));
}

/// As `rule_bits`. The matrices of two mate types are each other's transposes, so only one counts.
double typed_rule_bits(const Rule& rule, const GraphKind& kind, std::span<const EndType> types) {
  const std::uint64_t size = rule.size();
  const EndCounts omega = typed_omega(rule);
  std::uint64_t whole_bits = gamma_bits(rule.frequency);
  std::uint64_t symbols = size;
  for (const EndType type : types) {
    whole_bits += gamma_bits(omega[type] + 1ULL);
    for (const EndCounts& ends : rule.boundary_ends) whole_bits += gamma_bits(ends[type] + 1ULL);
    if (type <= mate_type(type)) symbols += size * size;
  }
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const std::uint64_t cells = rule.edge_types[i] == mate_type(rule.edge_types[i]) ? 2 : 1;
    symbols += cells * (gamma_bits(rule.edges[i].multiplicity + 1ULL) - 1);
  }
  const std::uint64_t terminals = std::ranges::count(rule.nodes, false, &RuleNode::nonterminal);
  const double symbol_bits = terminals == 0 || terminals == size ? 1 : lg(3);
  return static_cast<double>(whole_bits) + lg(rule.size()) +
         lg(static_cast<double>(rule.edges.size())) + symbol_bits * static_cast<double>(symbols) +
         color_bits(kind, terminals);
}

/// Calls `visit` with the length of each run of equal weights.
template <class Visit>
void for_each_run(std::span<const double> weights, Visit visit) {
  for (auto at = weights.begin(); at != weights.end();) {
    const auto end = std::upper_bound(at, weights.end(), *at);
    visit(static_cast<std::uint64_t>(end - std::exchange(at, end)));
  }
}

}  // namespace

double lg(double x) { return x > 0 ? std::log2(x) : 0; }

double lg_factorial(std::uint64_t x) {
  int sign = 0;
  return x < 2 ? 0 : lgamma_r(static_cast<double>(x) + 1, &sign) / std::numbers::ln2;
}

double graph_bits(std::uint64_t nodes, std::uint64_t edges) {
  const auto n = static_cast<double>(nodes);
  const auto m = static_cast<double>(edges);
  return lg(n) + n + lg(m) + n * n + 4 * m;
}

double entropy_bits(std::uint64_t nodes, std::uint64_t edges) {
  return precise_subset_bits(nodes * (nodes - 1) / 2, edges);
}

double color_bits(const GraphKind& kind, std::uint64_t nodes) {
  return static_cast<double>(nodes) *
         (lg(static_cast<double>(kind.classes.size())) + (kind.bipartite ? 1 : 0));
}

double graph_bits(const GraphKind& kind, std::uint64_t nodes, std::uint64_t ties) {
  return graph_bits(nodes, ties) - (kind.directed ? 2 * static_cast<double>(ties) : 0) +
         color_bits(kind, nodes);
}

double entropy_bits(const GraphKind& kind, std::uint64_t nodes, std::uint64_t left,
                    std::uint64_t ties) {
  const std::uint64_t pairs = kind.bipartite ? left * (nodes - left) : nodes * (nodes - 1) / 2;
  return precise_subset_bits(kind.directed ? 2 * pairs : pairs, ties) + color_bits(kind, nodes);
}

double weight_bits(std::span<const double> weights) {
  double bits = 0;
  for_each_run(weights, [&](std::uint64_t count) { bits += 64 + gamma_bits(count); });
  return bits;
}

double rule_bits(const Rule& rule, std::uint32_t frequency) {
  std::uint64_t whole_bits = gamma_bits(rule.omega + 1ULL) + gamma_bits(frequency);
  std::uint64_t nonterminals = 0;
  for (const RuleNode& node : rule.nodes) {
    whole_bits += gamma_bits(node.boundary_degree + 1ULL);
    nonterminals += node.nonterminal ? 1 : 0;
  }
  // An empty cell of the matrix costs γ(1) = 1, and each edge fills two cells.
  const std::uint64_t size = rule.size();
  std::uint64_t symbols = size + size * size;
  for (const MultiEdge& edge : rule.edges)
    symbols += 2ULL * (gamma_bits(edge.multiplicity + 1ULL) - 1);
  const double symbol_bits = nonterminals == 0 || nonterminals == size ? 1 : lg(3);
  return static_cast<double>(whole_bits) + lg(rule.size()) +
         lg(static_cast<double>(rule.edges.size())) + symbol_bits * static_cast<double>(symbols);
}

double grammar_bits(const Grammar& grammar) {
  double bits = 0;
  const std::vector<EndType> types = grammar.kind.end_types();
  for (const Rule& rule : grammar.rules)
    bits +=
        rule.typed() ? typed_rule_bits(rule, grammar.kind, types) : rule_bits(rule, rule.frequency);
  return bits;
}

double derivation_bits(const Grammar& grammar) {
  const std::vector<Rule>& rules = grammar.rules;
  const std::vector<std::uint32_t> sizes = SizeCodes(grammar).of_rules;
  std::unordered_map<std::uint32_t, double> uses_by_size;
  for (RuleId id = 1; id < rules.size(); ++id) uses_by_size[sizes[id]] += rules[id].frequency;
  double bits = 0;
  for (RuleId id = 1; id < rules.size(); ++id)
    bits += rules[id].frequency * lg(uses_by_size[sizes[id]] / rules[id].frequency);
  return bits;
}

double lossless_bits(const Grammar& grammar) {
  double bits = grammar_bits(grammar) + derivation_bits(grammar);
  for (const Rule& rule : grammar.rules) {
    double dealing = 0;
    if (rule.typed()) {
      for (const std::uint32_t count : typed_omega(rule)) dealing += lg_factorial(count);
      for (const EndCounts& ends : rule.boundary_ends) {
        for (const std::uint32_t count : ends) dealing -= lg_factorial(count);
      }
    } else {
      dealing = lg_factorial(rule.omega);
      for (const RuleNode& node : rule.nodes) dealing -= lg_factorial(node.boundary_degree);
    }
    bits += rule.frequency * dealing;
  }
  bits += weight_bits(grammar.weights) + lg_factorial(grammar.weights.size());
  for_each_run(grammar.weights, [&](std::uint64_t count) { bits -= lg_factorial(count); });
  return bits;
}

std::int64_t rounded_bits(double bits) { return std::llround(bits * 0x1p20); }

}  // namespace cnrg
