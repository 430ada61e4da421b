#include "io/kept.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/bounded_input.hpp"
#include "io/class_table.hpp"
#include "io/encoding.hpp"
#include "io/labels.hpp"
#include "io/look_alike.hpp"
#include "io/weights.hpp"

namespace cnrg {
namespace {

// Each `keep_` function returns what stands in its way, or nothing.

std::string keep_direction(EdgeTable& table) {
  const std::vector<std::size_t> rows = std::exchange(table.undirected_rows, {});
  if (!rows.empty() && rows.size() == table.edges.size())
    return "the file declares its edges undirected; remove `directed`";
  for (const std::size_t row : rows) {
    table.edges.push_back({table.edges[row].v, table.edges[row].u});
    if (!table.weights.empty()) table.weights.push_back(table.weights[row]);
  }
  if (!rows.empty())
    table.notes.push_back(counted(rows.size(), "undirected edge") + " read as mutual");
  table.directed = true;
  std::erase(table.notes, directions_ignored);
  return "";
}

/// Breadth first, with each component's first node on the left.
std::vector<Side> sides_by_coloring(const EdgeTable& table) {
  const Graph graph(static_cast<Node>(table.labels.size()), table.edges);
  std::vector<Side> sides(graph.node_count(), Side::none);
  std::vector<Node> reached;
  for (Node start = 0; start < graph.node_count(); ++start) {
    if (sides[start] != Side::none) continue;
    sides[start] = Side::left;
    reached.assign(1, start);
    for (std::size_t at = 0; at < reached.size();
         ++at) {  // NOLINT(modernize-loop-convert): it grows
      for (const Node v : graph.neighbors(reached[at])) {
        if (sides[v] != Side::none) continue;
        sides[v] = opposite(sides[reached[at]]);
        reached.push_back(v);
      }
    }
  }
  return sides;
}

std::string keep_sides(EdgeTable& table, bool in_order) {
  const std::size_t n = table.labels.size();
  const auto name = [&](Node v) { return in_quotes(table.labels[v]); };
  const bool declared = !table.sides.empty();
  std::vector<Side> sides = std::exchange(table.sides, {});
  sides.resize(n, declared ? Side::none : Side::left);
  if (const auto lacking = std::ranges::find(sides, Side::none); lacking != sides.end())
    return fmt::format("the node {} has no side; give it one",
                       name(static_cast<Node>(lacking - sides.begin())));
  if (!declared) {
    for (const Edge& edge : table.edges) sides[edge.v] = Side::right;
    const auto turned =
        std::ranges::find(table.edges, Side::right, [&](Edge edge) { return sides[edge.u]; });
    if (turned != table.edges.end() && in_order) {
      return fmt::format(
          "the node {} is on both sides, as it is in both columns; put the left node first in each "
          "row, "
          "or if the two sides are numbered apart, make the first line `% bip`",
          name(turned->u));
    }
    if (turned != table.edges.end()) sides = sides_by_coloring(table);
  }
  for (const auto [u, v] : table.edges) {
    if (sides[u] != sides[v]) continue;
    return declared ? fmt::format(
                          "the edge {} - {} lies within one side; mend it, or remove `bipartite`",
                          name(u), name(v))
                    : fmt::format(
                          "the node {} would be on both sides, as it is on a cycle of odd length; "
                          "remove `bipartite`",
                          name(u));
  }
  table.sides = std::move(sides);
  std::erase(table.notes, sides_ignored);
  return "";
}

std::string keep_weights(EdgeTable& table, const ReadOptions& options) {
  if (table.weights.empty() && !table.edges.empty()) {
    return parse_flag(options.weights)
               ? "there are no weights; remove `weights`"
               : fmt::format("no column or attribute {} holds weights; mend `weights`",
                             in_quotes(options.weights));
  }
  std::erase(table.notes, weights_ignored);
  if (const std::size_t count =
          std::ranges::count_if(table.weights, [](double weight) { return weight <= 0; });
      count > 0)
    table.notes.push_back(counted(count, "weight") + " of 0 or less kept");
  return "";
}

void tidy_classes(EdgeTable& table) {
  table.classes.resize(table.labels.size());
  for (std::string& name : table.classes) {
    name = std::string(trim_label(name));
    if (const auto value = whole_number(name)) name = std::to_string(*value);
    if (!name.empty() && !is_usable_label(name))
      throw InputError(fmt::format("the class {} has a control code; change it", in_quotes(name)));
    if (is_missing_value(name))
      table.note_once(in_quotes(name) + " is read as a class, not as a missing value");
  }
  note_look_alike_classes(table);
}

std::string keep_classes(EdgeTable& table, const ReadOptions& options) {
  const std::filesystem::path path = options.folder / options.classes;
  std::error_code error;
  const bool has_own = !std::ranges::all_of(table.classes, &std::string::empty);
  if (std::filesystem::exists(path, error) && !std::filesystem::is_directory(path, error) &&
      !(has_own && options.is_sample)) {
    try {
      read_class_table(table, decode_text(read_bounded(path), path.string()).text, path.string());
    } catch (const InputError& fault) {
      if (!options.is_sample) throw;
      table.classes.clear();
      return fault.what();
    }
    if (options.is_sample) table.notes.push_back("classes taken by label from " + path.string());
  } else if (!has_own) {
    table.classes.clear();
    return fmt::format("there is no file {}, and the nodes have no attribute {}; mend `classes`",
                       in_quotes(path.string()), in_quotes(options.classes));
  }
  tidy_classes(table);
  return "";
}

}  // namespace

void keep_features(EdgeTable& table, const ReadOptions& options, std::string_view file,
                   bool in_order) {
  const auto settle = [&](Features feature, const std::string& obstacle) {
    if (obstacle.empty()) return;
    if (!options.is_sample) throw InputError(fmt::format("{}: {}", file, obstacle));
    table.notes.push_back(fmt::format("taken without {}: {}", feature_names(feature),
                                      obstacle.substr(0, obstacle.rfind(';'))));
  };
  if (!options.weights.empty()) settle(with_weights, keep_weights(table, options));
  if (options.bipartite) settle(with_sides, keep_sides(table, in_order && !options.directed));
  if (options.directed) settle(with_direction, keep_direction(table));
  if (!options.classes.empty()) settle(with_classes, keep_classes(table, options));
}

void keep_given_features(EdgeTable& table, bool directed, bool bipartite, std::string_view name) {
  if (!table.weights.empty() && table.weights.size() != table.edges.size())
    throw InputError(fmt::format("{} has {} but {}", name, counted(table.edges.size(), "edge"),
                                 counted(table.weights.size(), "weight")));
  for (double& weight : table.weights) {
    const auto usable = usable_weight(weight);
    if (!usable)
      throw InputError(fmt::format("{}: {}", name, not_a_weight(fmt::format("{}", weight))));
    weight = *usable;
  }
  if (!table.classes.empty()) tidy_classes(table);
  keep_features(table,
                {.directed = directed,
                 .bipartite = bipartite,
                 .weights = table.weights.empty() ? "" : "true"},
                name, true);
}

}  // namespace cnrg
