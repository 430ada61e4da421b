#include "grammar/rule.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>

#include "core/json.hpp"

namespace cnrg {
namespace {

void append(std::string& text, char prefix, std::uint32_t number) {
  std::array<char, 12> piece{prefix};
  text.append(piece.data(), std::to_chars(&piece[1], piece.end(), number).ptr);
}

std::uint32_t node_code(const RuleNode& node) {
  return 2 * node.boundary_degree + (node.nonterminal ? 1 : 0);
}

Key digest(const Rule& rule) {
  std::vector<std::uint32_t> words{rule.size()};
  words.reserve(1 + rule.size() + 3 * rule.edges.size());
  for (const RuleNode& node : rule.nodes) words.push_back(node_code(node));
  for (const auto [u, v, multiplicity] : rule.edges)
    words.insert(words.end(), {u, v, multiplicity});
  return KeyBuilder().add(words).key();
}

std::string side_letter(Side side) {
  return side == Side::none ? "" : side == Side::left ? "l" : "r";
}

/// All that follows ω.
std::string typed_body(const Rule& rule, const GraphKind& kind) {
  std::string text;
  for (Node v = 0; v < rule.size(); ++v) {
    const RuleNode& node = rule.nodes[v];
    text += (node.nonterminal ? " n" : " t") + size_text(rule.boundary_ends[v], kind);
    if (node.nonterminal || (!kind.bipartite && kind.classes.empty())) continue;
    text += '@' + side_letter(side_of(node.color));
    if (!kind.classes.empty()) text += json_string(kind.classes[class_of(node.color)]);
  }
  if (!rule.edges.empty()) text += ';';
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const auto [u, v, multiplicity] = rule.edges[i];
    text += ' ' + side_letter(side_of_end(rule.edge_types[i])) + std::to_string(u);
    append(text, kind.directed ? "=><"[static_cast<int>(way_of(rule.edge_types[i]))] : '-', v);
    if (multiplicity > 1) append(text, 'x', multiplicity);
  }
  return text;
}

}  // namespace

std::uint64_t inner_edge_count(const Rule& rule) {
  std::uint64_t count = 0;
  for (const MultiEdge& edge : rule.edges) count += edge.multiplicity;
  return count;
}

EndCounts typed_omega(const Rule& rule) {
  EndCounts sum{};
  for (const EndCounts& ends : rule.boundary_ends) {
    for (EndType type = 0; type < end_type_count; ++type) sum[type] += ends[type];
  }
  return sum;
}

std::vector<EndCounts> typed_degrees(const Rule& rule) {
  std::vector<EndCounts> degrees = rule.boundary_ends;
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const auto [u, v, multiplicity] = rule.edges[i];
    degrees[u][rule.edge_types[i]] += multiplicity;
    degrees[v][mate_type(rule.edge_types[i])] += multiplicity;
  }
  return degrees;
}

void merge_bundles(Rule& rule) {
  if (!rule.typed()) return merge_parallel_edges(rule.edges, rule.size());
  std::vector<std::tuple<Node, Node, EndType, std::uint32_t>> bundles;
  bundles.reserve(rule.edges.size());
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const auto [u, v, multiplicity] = rule.edges[i];
    const EndType type = rule.edge_types[i];
    bundles.emplace_back(std::min(u, v), std::max(u, v), u < v ? type : mate_type(type),
                         multiplicity);
  }
  std::ranges::sort(bundles);
  rule.edges.clear();
  rule.edge_types.clear();
  for (const auto& [u, v, type, multiplicity] : bundles) {
    if (rule.edges.empty() || rule.edges.back().u != u || rule.edges.back().v != v ||
        rule.edge_types.back() != type) {
      rule.edges.push_back({u, v, 0});
      rule.edge_types.push_back(type);
    }
    rule.edges.back().multiplicity += multiplicity;
  }
}

std::uint64_t shape_hash(const Rule& rule) {
  std::uint64_t hash = rule.size();
  for (const RuleNode& node : rule.nodes) hash = mix(hash, node_code(node));
  for (const auto [u, v, multiplicity] : rule.edges) {
    hash = mix(hash, std::uint64_t{u} << 48 ^ std::uint64_t{v} << 32 ^ multiplicity);
  }
  for (const EndType type : rule.edge_types) hash = mix(hash, type);
  for (std::size_t v = 0; v < rule.boundary_ends.size(); ++v) {
    hash = mix(hash, rule.nodes[v].color);
    for (const std::uint32_t count : rule.boundary_ends[v]) hash = mix(hash, count);
  }
  return hash;
}

std::string size_text(const EndCounts& size, const GraphKind& kind) {
  std::string text;
  for (EndType type = 0; type < end_type_count; ++type) {
    if (size[type] == 0) continue;
    text += (text.empty() ? "" : "+") + std::to_string(size[type]) + side_letter(side_of_end(type));
    if (kind.directed) text += "moi"[static_cast<int>(way_of(type))];
  }
  return text.empty() ? "0" : text;
}

std::string rule_text(const Rule& rule, bool is_start, const GraphKind& kind) {
  std::string text = is_start       ? "S:"
                     : rule.typed() ? size_text(typed_omega(rule), kind) + ':'
                                    : std::to_string(rule.omega) + ':';
  if (rule.size() > 32) {
    const Key key = rule.typed() ? KeyBuilder().add(typed_body(rule, kind)).key() : digest(rule);
    return text + ' ' + std::to_string(rule.size()) + " nodes #" + key.hex();
  }
  if (rule.typed()) return text + typed_body(rule, kind);
  text.reserve(8 + 5 * rule.size() + 7 * rule.edges.size());
  for (const RuleNode& node : rule.nodes) {
    text += ' ';
    append(text, node.nonterminal ? 'n' : 't', node.boundary_degree);
  }
  if (!rule.edges.empty()) text += ';';
  for (const auto [u, v, multiplicity] : rule.edges) {
    append(text, ' ', u);
    append(text, '-', v);
    if (multiplicity > 1) append(text, 'x', multiplicity);
  }
  return text;
}

}  // namespace cnrg
