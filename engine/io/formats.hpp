#pragma once

// The formats other than the edge list, each in a file of its own. A parser takes decoded text,
// and throws `InputError` naming `file` and the line. Without `labels`, a formatter writes nodes
// as their numbers; each repeats a parallel edge.

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "graph/multigraph.hpp"
#include "io/edge_table.hpp"

namespace cnrg {

using GraphParser = EdgeTable(std::string_view text, std::string_view file);
using GraphFormatter = std::string(const Multigraph& graph, std::span<const std::string> labels);

GraphParser parse_matrix_market, parse_metis, parse_gml, parse_graphml, parse_pajek;
GraphFormatter format_matrix_market, format_gml, format_graphml, format_dot;

struct InputFormat {
  std::string_view name;
  /// Null for an edge list.
  GraphParser* parse = nullptr;
  /// Those that name this format alone, each followed by a blank.
  std::string_view extensions{};
  /// An edge list's; 0 is guessed.
  char separator = 0;
};

std::span<const InputFormat> input_formats();

/// Null if the extension says nothing sure, as `.txt` does not.
const InputFormat* format_by_extension(const std::filesystem::path& file);

/// The most nodes that a header in `text` may declare.
std::size_t declared_nodes_limit(std::string_view text);

}  // namespace cnrg
