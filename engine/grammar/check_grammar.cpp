#include "grammar/grammar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/error.hpp"

namespace cnrg {
namespace {

/// For each rule, the sizes of its nonterminals in node order.
using Needs = std::vector<std::vector<std::uint32_t>>;

/// Whether the rule's ends and colours are those of its graph's kind, and agree.
bool has_sound_types(const Rule& rule, const GraphKind& kind) {
  if (rule.boundary_ends.size() != (kind.typed() ? rule.size() : 0) ||
      rule.edge_types.size() != (kind.typed() ? rule.edges.size() : 0))
    return false;
  if (!kind.typed()) return true;
  const std::vector<EndType> types = kind.end_types();
  const std::vector<EndCounts> degrees = typed_degrees(rule);
  for (Node v = 0; v < rule.size(); ++v) {
    const auto [nonterminal, boundary_degree, color] = rule.nodes[v];
    std::uint64_t boundary = 0;
    for (EndType type = 0; type < end_type_count; ++type) {
      boundary += rule.boundary_ends[v][type];
      const bool fits = std::ranges::count(types, type) > 0 &&
                        (nonterminal || side_of_end(type) == side_of(color));
      if (degrees[v][type] > 0 && !fits) return false;
    }
    if (boundary != boundary_degree || (nonterminal ? color != 0 : !kind.allows(color)))
      return false;
  }
  return true;
}

void check_rule(const Rule& rule, RuleId id, const GraphKind& kind) {
  const auto require = [id](bool holds, std::string_view what) {
    if (!holds) throw InputError(fmt::format("rule {}: {}", id, what));
  };
  require(rule.size() >= (id == start_rule ? 1 : 2), "a rule needs at least two nodes");
  require(rule.frequency >= 1, "the frequency must be at least 1");
  require(id != start_rule || (rule.omega == 0 && rule.frequency == 1),
          "the start rule must have size 0 and frequency 1");
  std::uint64_t boundary = 0;
  for (const RuleNode& node : rule.nodes) boundary += node.boundary_degree;
  if (boundary != rule.omega) {
    require(false, fmt::format("the boundary degrees add up to {}, not to its size {}", boundary,
                               rule.omega));
  }
  std::pair<Edge, EndType> previous;
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const auto [u, v, multiplicity] = rule.edges[i];
    const std::pair bundle(Edge{u, v}, rule.edge_type(i));
    require(u < v && v < rule.size(), "an edge must join two different nodes of the rule");
    require(multiplicity >= 1, "a multiplicity must be at least 1");
    require(previous < bundle, "each pair of nodes may be listed once, and in order");
    previous = bundle;
  }
  require(boundary + inner_edge_count(rule) < graph_size_limit, "it has too many edges");
  require(has_sound_types(rule, kind), "its edge ends, classes and sides do not agree");
}

/// The sizes as codes, and as a message gives them.
struct Sizes : SizeCodes {
  explicit Sizes(const Grammar& grammar) : SizeCodes(grammar), kind(grammar.kind) {
    for (const Rule& rule : grammar.rules) {
      const auto degrees = of_nodes[needs.size()];
      auto& sizes = needs.emplace_back();
      for (Node v = 0; v < rule.size(); ++v) {
        if (rule.nodes[v].nonterminal) sizes.push_back(degrees[v]);
      }
    }
  }

  std::string text(std::uint32_t code) const {
    return kind.typed() ? size_text(typed_sizes[code], kind) : std::to_string(code);
  }

  const GraphKind& kind;
  Needs needs;
};

/// Every nonterminal must have a rule, and a way down to terminals alone.
void check_sizes(const Sizes& codes) {
  const Needs& needs = codes.needs;
  struct Size {
    bool has_rule = false;
    bool finishes = false;
    std::vector<RuleId> needed_by;
  };
  std::map<std::uint32_t, Size> sizes;
  std::vector<std::size_t> open(needs.size());
  std::vector<RuleId> ready;
  for (RuleId id = 0; id < needs.size(); ++id) {
    if (id != start_rule) sizes[codes.of_rules[id]].has_rule = true;
    for (const std::uint32_t size : needs[id]) sizes[size].needed_by.push_back(id);
    open[id] = needs[id].size();
    if (open[id] == 0) ready.push_back(id);
  }
  for (const auto& [size, entry] : sizes) {
    if (entry.has_rule) continue;
    throw InputError(fmt::format("there is no rule for size {}, which a nonterminal of rule {} has",
                                 codes.text(size), entry.needed_by[0]));
  }
  while (!ready.empty()) {
    const RuleId id = ready.back();
    ready.pop_back();
    if (id == start_rule) continue;
    Size& size = sizes[codes.of_rules[id]];
    if (std::exchange(size.finishes, true)) continue;
    for (const RuleId user : size.needed_by) {
      if (--open[user] == 0) ready.push_back(user);
    }
  }
  for (const auto& [size, entry] : sizes) {
    if (entry.finishes) continue;
    throw InputError(
        fmt::format("a nonterminal of size {} can never finish: every rule for it "
                    "leads to more nonterminals without end",
                    codes.text(size)));
  }
}

/// Returns the number of terminals that the derivation yields.
std::uint64_t check_derivation(const Grammar& grammar, const Sizes& codes) {
  const Needs& needs = codes.needs;
  std::vector<std::uint32_t> uses(grammar.rules.size(), 0);
  std::vector<std::uint32_t> pending{0};
  std::uint64_t terminals = 0;
  for (std::size_t step = 0; step < grammar.derivation.size(); ++step) {
    const RuleId id = grammar.derivation[step];
    if (id >= uses.size() || (id == start_rule) != (step == 0) || pending.empty()) {
      throw InputError(fmt::format("step {} of the derivation cannot use rule {}", step, id));
    }
    if (codes.of_rules[id] != pending.back()) {
      throw InputError(fmt::format(
          "step {} of the derivation needs a rule for size {}, but rule {} is for size {}", step,
          codes.text(pending.back()), id, codes.text(codes.of_rules[id])));
    }
    pending.pop_back();
    pending.insert(pending.end(), needs[id].rbegin(), needs[id].rend());
    if (pending.size() > grammar.derivation.size()) break;
    terminals += grammar.rules[id].size() - needs[id].size();
    ++uses[id];
  }
  if (!pending.empty()) {
    throw InputError(fmt::format("the derivation leaves a nonterminal of size {} unexpanded",
                                 codes.text(pending.back())));
  }
  for (RuleId id = 0; id < uses.size(); ++id) {
    if (uses[id] == grammar.rules[id].frequency) continue;
    throw InputError(
        fmt::format("rule {}: the frequency is {}, but the derivation uses it {} times", id,
                    grammar.rules[id].frequency, uses[id]));
  }
  return terminals;
}

}  // namespace

void check_grammar(const Grammar& grammar) {
  if (grammar.rules.empty()) throw InputError("there is no start rule");
  for (RuleId id = 0; id < grammar.rules.size(); ++id)
    check_rule(grammar.rules[id], id, grammar.kind);
  const Sizes codes(grammar);
  check_sizes(codes);
  const std::uint64_t n = check_derivation(grammar, codes);
  if (n != grammar.terminals.size()) {
    throw InputError(fmt::format("the derivation yields {} terminals, but {} are listed", n,
                                 grammar.terminals.size()));
  }
  std::vector<bool> seen(n, false);
  for (const Node v : grammar.terminals) {
    if (v >= n || seen[v])
      throw InputError(fmt::format("the terminals must list each node from 0 to {} once", n - 1));
    seen[v] = true;
  }
  if (grammar.edge_count() > std::min<std::uint64_t>(n * (n - 1) / 2, graph_size_limit - 1)) {
    throw InputError(fmt::format("the rules hold {} edges, too many for a graph of {} nodes",
                                 grammar.edge_count(), n));
  }
  if (grammar.weights.size() != (grammar.kind.weighted ? grammar.tie_count() : 0) ||
      !std::ranges::is_sorted(grammar.weights))
    throw InputError("the weights must be one for each edge, in rising order");
}

}  // namespace cnrg
