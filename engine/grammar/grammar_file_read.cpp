#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>
#include <unordered_set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "grammar/grammar_file.hpp"

namespace cnrg {
namespace {

using Json = nlohmann::json;

/// A JSON value that knows its place in the file, for errors.
class Field {
 public:
  Field(const Json& value, std::string place) : value_(value), place_(std::move(place)) {}

  [[noreturn]] void fail(std::string_view what) const {
    throw InputError(fmt::format("{} {}", place_.empty() ? "the file" : place_, what));
  }

  Field operator[](const std::string& key) const {
    if (!value_.is_object() || !value_.contains(key)) fail("lacks " + in_quotes(key));
    return {value_[key], place_.empty() ? key : place_ + '.' + key};
  }

  Field item(std::size_t index) const {
    return {value_[index], fmt::format("{}[{}]", place_, index)};
  }

  std::size_t size() const {
    if (!value_.is_array()) fail("must be a list");
    return value_.size();
  }

  const Field& of_size(std::size_t expected) const {
    if (size() != expected) fail(fmt::format("must have {} items, not {}", expected, size()));
    return *this;
  }

  std::string text() const {
    if (!value_.is_string()) fail("must be text");
    return value_.get<std::string>();
  }

  bool flag() const {
    if (!value_.is_boolean()) fail("must be true or false");
    return value_.get<bool>();
  }

  double real() const {
    if (!value_.is_number() || !(std::abs(value_.get<double>()) < 1e150)) fail("must be a number");
    return value_.get<double>();
  }

  std::vector<double> reals() const {
    std::vector<double> list(size());
    for (std::size_t i = 0; i < list.size(); ++i) list[i] = item(i).real();
    return list;
  }

  template <class Number>
  Number number() const {
    if (!fits<Number>(value_))
      fail(fmt::format("must be a whole number from 0 to {}", most<Number>));
    return value_.get<Number>();
  }

  template <class Number>
  std::vector<Number> numbers() const {
    std::vector<Number> list(size());
    for (std::size_t i = 0; i < list.size(); ++i) {
      list[i] = fits<Number>(value_[i]) ? value_[i].get<Number>() : item(i).number<Number>();
    }
    return list;
  }

 private:
  template <class Number>
  static constexpr Number most = std::numeric_limits<Number>::max() / 2;

  template <class Number>
  static bool fits(const Json& value) {
    return value.is_number_unsigned() && value.get<std::uint64_t>() <= most<Number>;
  }

  const Json& value_;
  std::string place_;
};

Origin read_origin(const Field& origin) {
  const std::string key = origin["key"].text();
  if (key.size() != 32 || key.find_first_not_of("0123456789abcdef") != std::string::npos) {
    origin["key"].fail("must be 32 hexadecimal digits");
  }
  return {{std::stoull(key.substr(0, 16), nullptr, 16), std::stoull(key.substr(16), nullptr, 16)},
          origin["clusterer"].text(),
          origin["policy"].text(),
          origin["mu"].number<std::uint32_t>(),
          origin["oversize"].text(),
          origin["seed"].number<std::uint64_t>(),
          origin["repeat"].number<std::uint32_t>()};
}

void read_types(const Field& field, const GraphKind& kind, Rule& rule) {
  const std::vector<EndType> types = kind.end_types();
  const std::string sides = kind.bipartite ? field["sides"].text() : std::string(rule.size(), '-');
  if (sides.size() != rule.size() || sides.find_first_not_of("-lr") != std::string::npos)
    field["sides"].fail("must have an l, an r or a - for each node");
  const auto classes = kind.classes.empty()
                           ? std::vector<std::uint32_t>(rule.size(), 0)
                           : field["classes"].of_size(rule.size()).numbers<std::uint32_t>();
  const Field ends = field["boundary_ends"].of_size(rule.size());
  for (Node v = 0; v < rule.size(); ++v) {
    if (classes[v] > kind.classes.size()) field["classes"].item(v).fail("is no class");
    rule.nodes[v].color =
        color_of(classes[v], static_cast<Side>(std::string_view("-lr").find(sides[v])));
    const auto counts = ends.item(v).of_size(types.size()).numbers<std::uint32_t>();
    EndCounts& own = rule.boundary_ends.emplace_back();
    for (std::size_t i = 0; i < types.size(); ++i) own[types[i]] = counts[i];
  }
  for (const std::size_t at :
       field["edge_types"].of_size(rule.edges.size()).numbers<std::uint32_t>()) {
    if (at >= types.size()) field["edge_types"].fail("has an unknown type");
    rule.edge_types.push_back(types[at]);
  }
}

Rule read_rule(const Field& field, const GraphKind& kind) {
  Rule rule{
      field["omega"].number<std::uint32_t>(), field["frequency"].number<std::uint32_t>(), {}, {}};
  const std::string kinds = field["kinds"].text();
  if (kinds.find_first_not_of("tn") != std::string::npos)
    field["kinds"].fail("must have a t or an n for each node");
  for (const std::uint32_t degree :
       field["boundary_degrees"].of_size(kinds.size()).numbers<std::uint32_t>()) {
    rule.nodes.push_back({kinds[rule.size()] == 'n', degree});
  }
  const Field edges = field["edges"];
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto edge = edges.item(i).of_size(3).numbers<std::uint32_t>();
    rule.edges.push_back({edge[0], edge[1], edge[2]});
  }
  if (kind.typed()) {
    read_types(field, kind, rule);
    return rule;
  }
  for (MultiEdge& edge : rule.edges)
    edge = {std::min(edge.u, edge.v), std::max(edge.u, edge.v), edge.multiplicity};
  std::sort(rule.edges.begin(), rule.edges.end());
  return rule;
}

std::vector<std::string> read_labels(const Field& field) {
  std::vector<std::string> labels;
  std::unordered_set<std::string> seen;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const std::string& label = labels.emplace_back(field.item(i).text());
    if (label.empty() || !seen.insert(label).second)
      field.item(i).fail("is empty or repeats another label");
  }
  return labels;
}

void read_kind_targets(const Field& field, const Grammar& grammar, Targets& targets) {
  const GraphKind& kind = grammar.kind;
  std::ranges::copy(field["triads"].of_size(closed_triad_count).numbers<std::uint64_t>(),
                    targets.triads.begin());
  const Field mixing = field["mixing"];
  for (std::size_t i = 0; i < mixing.size(); ++i) {
    const auto cell = mixing.item(i).of_size(3).numbers<std::uint32_t>();
    if (std::max(cell[0], cell[1]) >= kind.classes.size() || cell[2] == 0)
      mixing.item(i).fail("must be two classes and a count of at least 1");
    targets.mixing.push_back({cell[0], cell[1], cell[2]});
  }
  const std::size_t ports = !kind.weighted ? 0 : kind.directed ? 2 : 1;
  targets.mean_weights = field["mean_weights"].of_size(ports * grammar.node_count()).reals();
  targets.weight_closure = field["weight_closure"].real();
}

GrammarFile read_file_contents(const Field& root) {
  if (root["format"].text() != "cnrg-grammar") root.fail("is not a cnrg grammar");
  const auto version = root["version"].number<std::uint32_t>();
  if (version < 1 || version > grammar_file_version) {
    root.fail(fmt::format("has format version {}, and this cnrg reads versions 1 to {}{}", version,
                          grammar_file_version, version > 0 ? "; use a newer cnrg" : ""));
  }
  GrammarFile file{read_origin(root["origin"]), {}, {}, {}};
  Grammar& grammar = file.grammar;
  if (version > 1) {
    grammar.weights = root["weights"].reals();
    grammar.kind = {root["directed"].flag(), root["bipartite"].flag(), !grammar.weights.empty(),
                    read_labels(root["classes"])};
  }
  const Field rules = root["rules"];
  for (std::size_t i = 0; i < rules.size(); ++i)
    grammar.rules.push_back(read_rule(rules.item(i), grammar.kind));
  grammar.derivation = root["derivation"].numbers<RuleId>();
  grammar.terminals = root["terminals"].numbers<Node>();
  check_grammar(grammar);

  const Node n = grammar.node_count();
  if (root["nodes"].number<Node>() != n ||
      root["edges"].number<std::uint64_t>() != grammar.edge_count()) {
    root.fail(fmt::format("states other counts than the {} and {} that its rules yield",
                          counted(n, "node"), counted(grammar.edge_count(), "edge")));
  }
  file.labels = read_labels(root["labels"].of_size(n));
  const auto target = [&](const std::string& name) {
    return root["targets"][name].of_size(n).numbers<std::uint64_t>();
  };
  const auto total = [&](const std::string& name) {
    return root["targets"][name].number<std::uint64_t>();
  };
  file.targets = {target("triangles"),
                  target("neighbor_degrees"),
                  {total("cycles"), total("diamonds"), total("cliques")}};
  if (version > 1) read_kind_targets(root["targets"], grammar, file.targets);
  return file;
}

/// Refuses deep nesting before the parser spends memory on it.
void check_nesting(std::string_view text) {
  int depth = 0;
  bool in_text = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') in_text = !in_text;
    if (in_text && c == '\\') ++at;
    if (!in_text && (c == ']' || c == '}')) --depth;
    if (!in_text && (c == '[' || c == '{') && ++depth > 64)
      throw InputError("lists are nested more than 64 deep");
  }
}

}  // namespace

GrammarFile parse_grammar_file(std::string_view text, std::string_view path) {
  try {
    check_nesting(text);
    const Json root = Json::parse(text);
    return read_file_contents({root, ""});
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError(
        fmt::format("{}: not a grammar file, which `cnrg extract -o` writes as JSON:{}", path,
                    printable(what.substr(what.find(']') + 1, 200))));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
}

}  // namespace cnrg
