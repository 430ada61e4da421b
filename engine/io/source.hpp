#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/network.hpp"
#include "io/edge_table.hpp"

namespace cnrg {

enum class Component { largest, all };

/// Throws `InputError` unless `word` is "largest" or "all".
Component parse_component(std::string_view word);

/// The simple graph that a model is fitted to.
struct Source {
  Network graph;
  std::vector<std::string> labels;
  /// What was skipped, merged or dropped on the way from the file.
  std::vector<std::string> notes;
};

/// Merges repeats, and directions unless they are kept, drops loops and keeps the chosen component.
/// Throws `InputError`, naming `file`, if no edge is left, the table's doubt matters or a node that
/// is kept has no class.
Source make_source(EdgeTable table, Component component, std::string_view file);

/// The file taken whole, as a generated graph is: loops are dropped and a repeated row is a
/// parallel edge, unless an undirected file lists every edge equally in both directions.
/// Throws `InputError`, naming `file`, if it has no nodes, a doubt or a node without a class.
Network make_network(const EdgeTable& table, std::string_view file);

/// The table that gives this network. Without `labels`, nodes are labelled by their numbers.
EdgeTable table_of(const Network& network, std::span<const std::string> labels);

/// The graph with each node numbered as its label is in `wanted`. Other nodes are left out.
Graph align_by_label(const Graph& graph, std::span<const std::string> labels,
                     std::span<const std::string> wanted);

}  // namespace cnrg
