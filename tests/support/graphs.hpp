#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.hpp"
#include "graph/network.hpp"

namespace cnrg::testing {

/// From "1-2 2-3", with the nodes counted from 1.
Graph graph_of(std::string_view edges);

Graph path(Node nodes);
Graph cycle(Node nodes);
Graph star(Node leaves);
Graph clique(Node nodes);
Graph biclique(Node left, Node right);
Graph grid(Node rows, Node columns);
Graph hypercube(Node dimension);
Graph copies(const Graph& piece, Node count);

/// Each pair joined with this chance.
Graph random_graph(Node nodes, double chance, Rng& rng);

/// Sparse, with scattered communities, and just so large that loops over it fetch ahead.
Graph uncached_graph();

/// Of 2 to `most` nodes, and by turns sparse, dense, clustered, hub-heavy or full of repeated
/// pieces. It may be disconnected.
Graph varied_graph(Node most, Rng& rng);

inline Network plain(const Graph& graph) { return Multigraph(graph); }

/// A `varied_graph` with at least one edge and just these features. It has few classes and
/// distinct weights, so that much looks alike.
Network varied_network(Node most, Features features, Rng& rng);

/// A catalog graph's largest component; nothing if its file is not in CNRG_DATA.
std::optional<Graph> catalog_graph(const std::string& name);

/// The seven large graphs of the CNRG paper.
const std::vector<std::string>& paper_graph_names();

}  // namespace cnrg::testing
