#include "io/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "core/names.hpp"
#include "core/text.hpp"
#include "graph/partition.hpp"

namespace cnrg {
namespace {

void keep_largest_component(Source& source) {
  const std::vector<Node> kept = largest_component(source.graph);
  if (kept.size() == source.graph.node_count()) return;
  Graph core = induced_subgraph(source.graph, kept);
  source.notes.push_back(
      fmt::format("{} and {} outside the largest component dropped",
                  counted(source.graph.node_count() - core.node_count(), "node"),
                  counted(source.graph.edge_count() - core.edge_count(), "edge")));
  std::vector<std::string> labels;
  labels.reserve(kept.size());
  for (const Node v : kept) labels.push_back(std::move(source.labels[v]));
  source.graph = std::move(core);
  source.labels = std::move(labels);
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
  const std::string_view reason =
      table.has_note(directions_ignored) ? "" : " (directions are ignored)";
  const std::size_t loops = std::ranges::count_if(table.edges, [](Edge e) { return e.u == e.v; });
  const std::size_t repeats = table.edges.size() - loops - graph.edge_count();
  Source source{std::move(graph), std::move(table.labels), std::move(table.notes)};
  if (loops > 0) source.notes.push_back(counted(loops, "loop") + " dropped");
  if (repeats > 0)
    source.notes.push_back(fmt::format("{} merged{}", counted(repeats, "repeat"), reason));
  if (component == Component::largest) keep_largest_component(source);
  return source;
}

Multigraph make_multigraph(const EdgeTable& table, std::string_view file) {
  if (table.labels.empty()) throw InputError(fmt::format("{}: no edges and no nodes", file));
  if (!table.doubt.empty()) throw InputError(table.doubt);
  const auto n = static_cast<Node>(table.labels.size());
  std::vector<Edge> rising;
  std::vector<Edge> falling;
  for (const Edge& edge : table.edges) (edge.u < edge.v ? rising : falling).push_back(edge);
  Multigraph one_way(n, rising);
  return one_way == Multigraph(n, falling) ? one_way : Multigraph(n, table.edges);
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
