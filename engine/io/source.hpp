#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/multigraph.hpp"
#include "io/edge_table.hpp"

namespace cnrg {

enum class Component { largest, all };

/// Throws `InputError` unless `word` is "largest" or "all".
Component parse_component(std::string_view word);

/// The simple undirected graph that a model is fitted to.
struct Source {
  Graph graph;
  std::vector<std::string> labels;
  /// What was skipped, merged or dropped on the way from the file.
  std::vector<std::string> notes;
};

/// Merges directions and repeats, drops loops and keeps the chosen component.
/// Throws `InputError`, naming `file`, if no edge is left or the table's doubt matters.
Source make_source(EdgeTable table, Component component, std::string_view file);

/// The file taken whole, as a generated graph is: loops are dropped and a repeated row is a
/// parallel edge, unless the file lists every edge equally in both directions.
/// Throws `InputError`, naming `file`, if it has no nodes or a doubt.
Multigraph make_multigraph(const EdgeTable& table, std::string_view file);

/// The graph with each node numbered as its label is in `wanted`. Other nodes are left out.
Graph align_by_label(const Graph& graph, std::span<const std::string> labels,
                     std::span<const std::string> wanted);

}  // namespace cnrg
