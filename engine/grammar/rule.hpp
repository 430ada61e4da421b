#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "graph/kind.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

struct RuleNode {
  bool nonterminal = false;
  /// Its edges, with multiplicity, that leave the rule.
  std::uint32_t boundary_degree = 0;
  /// A terminal's class and side.
  Color color = 0;

  bool operator==(const RuleNode&) const = default;
};

/// ω → (R, f): a nonterminal of size `omega` becomes this multigraph.
struct Rule {
  std::uint32_t omega = 0;
  std::uint32_t frequency = 0;
  std::vector<RuleNode> nodes;
  /// Each bundle once, with u < v, in order. Edges of different types are different bundles.
  std::vector<MultiEdge> edges;
  // These two are empty unless the graph's kind is typed.
  /// By bundle, the type of its end at u.
  std::vector<EndType> edge_types{};
  /// By node, its boundary degree by type.
  std::vector<EndCounts> boundary_ends{};

  Node size() const { return static_cast<Node>(nodes.size()); }
  bool typed() const { return !boundary_ends.empty(); }
  EndType edge_type(std::size_t bundle) const { return typed() ? edge_types[bundle] : 0; }

  /// Equal but for the frequency.
  bool has_shape_of(const Rule& other) const {
    return nodes == other.nodes && edges == other.edges && edge_types == other.edge_types &&
           boundary_ends == other.boundary_ends;
  }
  bool operator==(const Rule&) const = default;
};

/// The edges inside the rule, with multiplicity.
std::uint64_t inner_edge_count(const Rule& rule);

/// ω by type, of a typed rule.
EndCounts typed_omega(const Rule& rule);

/// By node of a typed rule, its whole degree by type.
std::vector<EndCounts> typed_degrees(const Rule& rule);

/// Turns each edge so that u < v, sorts them and adds up repeats.
void merge_bundles(Rule& rule);

/// A hash of the nodes and edges as they are numbered.
std::uint64_t shape_hash(const Rule& rule);

/// The rule as one line: `5: t2 n3; 0-1x2` is ω = 5, a terminal and a nonterminal with boundary
/// degrees 2 and 3, and a double edge between them. A start rule has `S` for ω. A rule of more
/// than 32 nodes is given by its size and a 128-bit digest. Canonical rules have the same text
/// just when they are the same rule.
///
/// A typed size is a sum such as `2o+1m`, of ends that lead out, in or both ways (`o`, `i`, `m`),
/// from the left or the right (`l`, `r`). A terminal's side and quoted class follow an `@`. An edge
/// is `0>1`, `0<1` or, if mutual, `0=1`, after the side of its first end.
std::string rule_text(const Rule& rule, bool is_start, const GraphKind& kind = {});

/// As in `rule_text`.
std::string size_text(const EndCounts& size, const GraphKind& kind);

}  // namespace cnrg
