#include "grammar/grammar.hpp"

#include <algorithm>
#include <map>

namespace cnrg {

std::uint64_t Grammar::edge_count() const {
  std::uint64_t count = 0;
  for (const Rule& rule : rules) count += rule.frequency * inner_edge_count(rule);
  return count;
}

std::uint64_t Grammar::tie_count() const {
  std::uint64_t count = 0;
  for (const Rule& rule : rules) {
    for (std::size_t i = 0; i < rule.edges.size(); ++i) {
      const std::uint64_t arcs = kind.directed && way_of(rule.edge_types[i]) == Way::both ? 2 : 1;
      count += arcs * rule.frequency * rule.edges[i].multiplicity;
    }
  }
  return count;
}

Buckets<std::uint32_t> all_node_degrees(const Grammar& grammar, EndType type) {
  const std::vector<Rule>& rules = grammar.rules;
  Buckets<std::uint32_t> degrees(rules.size(), [&](auto put) {
    for (RuleId id = 0; id < rules.size(); ++id) {
      for (const RuleNode& node : rules[id].nodes) put(id, node.boundary_degree);
    }
  });
  for (RuleId id = 0; id < rules.size(); ++id) {
    if (rules[id].typed()) {
      std::ranges::transform(typed_degrees(rules[id]), degrees[id].begin(),
                             [&](const EndCounts& ends) { return ends[type]; });
      continue;
    }
    for (const auto [u, v, multiplicity] : rules[id].edges) {
      degrees[id][u] += multiplicity;
      degrees[id][v] += multiplicity;
    }
  }
  return degrees;
}

SizeCodes::SizeCodes(const Grammar& grammar) : of_nodes(all_node_degrees(grammar)) {
  std::map<EndCounts, std::uint32_t> codes;
  const auto code_of = [&](const EndCounts& size) {
    const auto [entry, added] = codes.try_emplace(size, codes.size());
    if (added) typed_sizes.push_back(size);
    return entry->second;
  };
  of_rules.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) {
    const std::size_t id = of_rules.size();
    of_rules.push_back(rule.typed() ? code_of(typed_omega(rule)) : rule.omega);
    if (rule.typed()) std::ranges::transform(typed_degrees(rule), of_nodes[id].begin(), code_of);
  }
}

}  // namespace cnrg
