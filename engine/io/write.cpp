#include "io/write.hpp"

#include <array>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/formats.hpp"

namespace cnrg {

void write_graph(const std::filesystem::path& file, const Multigraph& graph,
                 std::span<const std::string> labels) {
  static constexpr std::array<std::pair<std::string_view, GraphFormatter*>, 9> formatters{{
      {"", format_edge_list},
      {".txt", format_edge_list},
      {".edges", format_edge_list},
      {".edgelist", format_edge_list},
      {".graphml", format_graphml},
      {".gml", format_gml},
      {".mtx", format_matrix_market},
      {".dot", format_dot},
      {".gv", format_dot},
  }};
  for (const auto& [extension, format] : formatters) {
    if (extension == lower_case(file.extension().string()))
      return write_file(file, format(graph, labels));
  }
  throw InputError(file.string() +
                   ": no graph format has this extension; use .txt for an edge list, or .graphml, "
                   ".gml, .mtx or .dot");
}

}  // namespace cnrg
