#include "io/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>
#include <utility>

#include "core/names.hpp"
#include "core/text.hpp"
#include "graph/partition.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

/// Leaves the `kept` nodes, and the rows between them.
void restrict_table(EdgeTable& table, std::span<const Node> kept, bool with_rows) {
  std::vector<Node> number(table.labels.size(), no_node);
  for (Node i = 0; i < kept.size(); ++i) number[kept[i]] = i;
  const auto restrict = [&](auto& by_node) {
    if (by_node.empty()) return;
    for (Node i = 0; i < kept.size(); ++i) std::swap(by_node[i], by_node[kept[i]]);
    by_node.resize(kept.size());
  };
  restrict(table.labels);
  restrict(table.sides);
  restrict(table.classes);
  std::size_t count = 0;
  for (std::size_t row = 0; with_rows && row < table.edges.size(); ++row) {
    const auto [u, v] = table.edges[row];
    if (number[u] == no_node) continue;
    if (!table.weights.empty()) table.weights[count] = table.weights[row];
    table.edges[count++] = {number[u], number[v]};
  }
  table.edges.resize(count);
  table.weights.resize(std::min(count, table.weights.size()));
}

bool is_plain(const EdgeTable& table) {
  return !table.directed && table.sides.empty() && table.classes.empty() && table.weights.empty();
}

/// The classes are numbered in label order.
std::pair<GraphKind, std::vector<Color>> kind_and_colors(const EdgeTable& table,
                                                         std::string_view file) {
  if (const auto lacking = std::ranges::find(table.classes, ""); lacking != table.classes.end()) {
    const std::size_t others = std::ranges::count(table.classes, "") - 1;
    throw InputError(
        fmt::format("{}: the node {} has no class{}; `classes` needs one for every node", file,
                    in_quotes(table.labels[lacking - table.classes.begin()]),
                    others > 0 ? fmt::format(", like {}", counted(others, "other")) : ""));
  }
  const std::set<std::string> distinct(table.classes.begin(), table.classes.end());
  EdgeTable names{{distinct.begin(), distinct.end()}, {}, {}};
  order_labels(names);
  const GraphKind kind{table.directed, !table.sides.empty(), !table.weights.empty(),
                       std::move(names.labels)};
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  for (const std::string& name : kind.classes) numbers.emplace(name, numbers.size());
  std::vector<Color> colors(kind.typed() ? table.labels.size() : 0);
  for (Node v = 0; v < colors.size(); ++v)
    colors[v] = color_of(numbers.empty() ? 0 : numbers[table.classes[v]],
                         kind.bipartite ? table.sides[v] : Side::none);
  return {kind, colors};
}

/// Also says whether the table lists every edge twice.
std::pair<Network, bool> whole_network(const EdgeTable& table, std::string_view file) {
  const auto n = static_cast<Node>(table.labels.size());
  const auto [kind, colors] = kind_and_colors(table, file);
  if (!kind.directed) {
    std::array<EdgeRows, 2> halves;
    for (std::size_t row = 0; row < table.edges.size(); ++row) {
      EdgeRows& half = halves[table.edges[row].u < table.edges[row].v ? 0 : 1];
      half.edges.push_back(table.edges[row]);
      if (kind.weighted) half.weights.push_back(table.weights[row]);
    }
    Network one_way(kind, n, colors, halves[0]);
    if (one_way == Network(kind, n, colors, halves[1])) return {std::move(one_way), true};
  }
  return {{kind, n, colors, {table.edges, table.weights}}, false};
}

}  // namespace

Component parse_component(std::string_view word) {
  const std::array<std::string, 2> choices{"largest", "all"};
  return choose_name("component", word, choices) == "all" ? Component::all : Component::largest;
}

Source make_source(EdgeTable table, Component component, std::string_view file) {
  Graph graph(static_cast<Node>(table.labels.size()), table.edges);
  if (graph.edge_count() == 0) {
    throw InputError(
        fmt::format("{}: no edges; a graph needs a row with two different nodes", file));
  }
  // A lone edge is outside the largest component, whether it was a header or not.
  if (!table.doubt.empty() && (component == Component::all || graph.max_degree() < 2))
    throw InputError(table.doubt);
  const std::size_t loops = std::ranges::count_if(table.edges, [](Edge e) { return e.u == e.v; });
  std::size_t repeats = table.edges.size() - loops - graph.edge_count();
  const bool plain = is_plain(table);
  if (table.directed)
    repeats =
        table.edges.size() - loops -
        Network({true}, graph.node_count(), std::vector<Color>(graph.node_count()), {table.edges})
            .tie_count();

  std::string dropped;
  if (component == Component::largest) {
    if (const std::vector<Node> kept = largest_component(graph); kept.size() < graph.node_count()) {
      const Graph whole = std::exchange(graph, induced_subgraph(graph, kept));
      dropped = fmt::format("{} and {} outside the largest component dropped",
                            counted(whole.node_count() - graph.node_count(), "node"),
                            counted(whole.edge_count() - graph.edge_count(), "edge"));
      restrict_table(table, kept, !plain);
    }
  }
  auto [network, listed_twice] =
      plain ? std::pair(Network(Multigraph(std::move(graph))), false) : whole_network(table, file);
  const bool explained = table.directed || table.has_note(directions_ignored);
  Source source{plain ? std::move(network) : network.simplified(), std::move(table.labels),
                std::move(table.notes)};
  if (loops > 0) source.notes.push_back(counted(loops, "loop") + " dropped");
  if (repeats > 0) {
    source.notes.push_back(fmt::format("{} merged{}{}", counted(repeats, "repeat"),
                                       explained ? "" : " (directions are ignored)",
                                       table.weights.empty() ? ""
                                       : listed_twice        ? ", each edge's weight taken once"
                                                             : ", their weights added"));
  }
  if (!dropped.empty()) source.notes.push_back(dropped);
  if (!plain) source.notes.push_back(feature_names(source.graph.kind().features()) + " kept");
  return source;
}

Network make_network(const EdgeTable& table, std::string_view file) {
  if (table.labels.empty()) throw InputError(fmt::format("{}: no edges and no nodes", file));
  if (!table.doubt.empty()) throw InputError(table.doubt);
  return whole_network(table, file).first;
}

EdgeTable table_of(const Network& network, std::span<const std::string> labels) {
  const GraphKind& kind = network.kind();
  EdgeRows rows = network.rows();
  EdgeTable table{.labels = {},
                  .edges = std::move(rows.edges),
                  .notes = {},
                  .directed = kind.directed,
                  .weights = std::move(rows.weights)};
  for (Node v = 0; v < network.simple().node_count(); ++v) {
    table.labels.push_back(labels.empty() ? std::to_string(v) : labels[v]);
    if (kind.bipartite) table.sides.push_back(side_of(network.color(v)));
    if (!kind.classes.empty()) table.classes.push_back(kind.classes[class_of(network.color(v))]);
  }
  return table;
}

Graph align_by_label(const Graph& graph, std::span<const std::string> labels,
                     std::span<const std::string> wanted) {
  std::unordered_map<std::string_view, Node> numbers;
  for (Node v = 0; v < wanted.size(); ++v) numbers.emplace(wanted[v], v);
  std::vector<Node> number;
  for (const std::string& label : labels) {
    const auto found = numbers.find(label);
    number.push_back(found == numbers.end() ? no_node : found->second);
  }
  return renumbered(graph, number, static_cast<Node>(wanted.size()));
}

}  // namespace cnrg
