#pragma once

#include <cstdint>
#include <vector>

#include "core/buckets.hpp"
#include "grammar/rule.hpp"

namespace cnrg {

using RuleId = std::uint32_t;

/// A tree of rule uses, in preorder: a use's children expand its nonterminals, in node order.
/// It begins with the start rule. Its terminals are numbered depth first, in node order too.
using Derivation = std::vector<RuleId>;

inline constexpr RuleId start_rule = 0;

struct Grammar {
  /// Canonical and distinct: the start rule, then the others as the derivation first uses them.
  std::vector<Rule> rules;
  /// That of the extraction.
  Derivation derivation;
  /// The source node that each terminal of `derivation` came from.
  std::vector<Node> terminals;
  /// The source's.
  GraphKind kind{};
  /// The source's, in rising order. No rule holds a weight: they are dealt to the edges last.
  std::vector<double> weights{};

  /// The size of the source graph.
  Node node_count() const { return static_cast<Node>(terminals.size()); }
  std::uint64_t edge_count() const;
  /// As `Network::tie_count`.
  std::uint64_t tie_count() const;

  bool operator==(const Grammar&) const = default;
};

/// For each rule, its nodes' whole degrees: in a typed grammar, those of one type.
Buckets<std::uint32_t> all_node_degrees(const Grammar& grammar, EndType type = 0);

/// A rule fits a nonterminal if they have as many ends of each type. These are codes that are equal
/// just then: the size itself in a plain grammar, and 0 for no ends in any.
struct SizeCodes {
  explicit SizeCodes(const Grammar& grammar);

  std::vector<std::uint32_t> of_rules;
  /// By rule and node, whole degrees as codes.
  Buckets<std::uint32_t> of_nodes;
  /// By code, in a typed grammar.
  std::vector<EndCounts> typed_sizes;
};

/// Checks all that the generators rely on, for a grammar that comes from a file.
/// Throws `InputError`, naming the rule or size at fault. About linear in the grammar's size.
void check_grammar(const Grammar& grammar);

}  // namespace cnrg
