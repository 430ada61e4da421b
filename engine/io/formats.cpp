#include "io/formats.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/limits.hpp"
#include "io/rows.hpp"

namespace cnrg {

FormatTest is_matrix_market, is_gml, is_gexf, is_graphml, is_pajek, is_node_link, is_dot;
GraphParser parse_matrix_market, parse_metis, parse_gml, parse_gexf, parse_graphml, parse_pajek,
    parse_node_link, parse_sif;
GraphFormatter format_matrix_market, format_gml, format_graphml, format_dot;
LossFinder edge_list_losses, matrix_market_losses, gml_losses;

namespace {

/// `p edge NODES EDGES`, after any lines that start with `c`.
bool is_dimacs(const Opening& opening) {
  RowReader rows(opening.text.substr(0, 1 << 16), "");
  while (rows.next() && rows.fields()[0] == "c") {
  }
  const Fields& words = rows.fields();
  return words.size() == 4 && words[0] == "p" &&
         (words[1] == "edge" || words[1] == "col" || words[1] == "sp");
}

}  // namespace

std::span<const GraphFormat> graph_formats() {
  static constexpr auto table = std::to_array<GraphFormat>({
      {"edge_list", ".edges .edgelist",
       [](const Opening& o) { return is_marked_edge_list(o.text); }, nullptr, format_edge_list,
       edge_list_losses, '\0'},
      {.name = "csv", .separator = ','},
      {.name = "tsv", .separator = '\t'},
      {.name = "semicolon", .separator = ';'},
      {.name = "whitespace", .separator = ' '},
      {"matrix_market", ".mtx", is_matrix_market, parse_matrix_market, format_matrix_market,
       matrix_market_losses},
      {"metis", ".graph .metis", nullptr, parse_metis},
      {"gml", ".gml", is_gml, parse_gml, format_gml, gml_losses},
      {"gexf", ".gexf", is_gexf, parse_gexf},
      {"graphml", ".graphml", is_graphml, parse_graphml, format_graphml},
      {"pajek", ".net .paj", is_pajek, parse_pajek},
      {"json", ".cyjs", is_node_link, parse_node_link},
      {"sif", ".sif", nullptr, parse_sif},
      // Known only to be refused: most would pass for an edge list, and give a wrong graph.
      {"DOT", ".dot .gv", is_dot, nullptr, format_dot},
      {"JSON without `nodes` and `links`", ".json .jsonl",
       [](const Opening& o) { return o.starts_with({"[["}); }},
      {"a web page", ".html",
       [](const Opening& o) {
         return o.starts_with({"<!doctypehtml", "<html"});
       }},
      {"an adjacency list", ".adj .adjlist"},
      {"DIMACS", ".dimacs .col .clq .gr", is_dimacs},
      {"UCINET's DL", ".dl", [](const Opening& o) { return o.starts_with({"dln="}); }},
      {"GDF, LGL or TGF", ".gdf .lgl .tgf",
       [](const Opening& o) { return o.starts_with({"nodedef>"}); }},
  });
  return table;
}

std::span<const GraphFormat> input_formats() {
  static const std::vector<GraphFormat> readable = [] {
    std::vector<GraphFormat> formats(graph_formats().begin(), graph_formats().end());
    std::erase_if(formats, [](const GraphFormat& format) { return !format.is_readable(); });
    return formats;
  }();
  return readable;
}

Opening::Opening(std::string_view whole) : text(whole) {
  for (RowReader rows(text, ""); squeezed.size() < 1024 && rows.next();)
    squeezed += lower_case(rows.line().substr(0, 1024));
  std::erase_if(squeezed, [](char c) { return c == ' ' || c == '\t'; });
}

bool Opening::starts_with(std::initializer_list<std::string_view> marks) const {
  return std::ranges::any_of(marks,
                             [&](std::string_view mark) { return squeezed.starts_with(mark); });
}

const GraphFormat* format_by_content(std::string_view text) {
  const Opening opening(text);
  for (const GraphFormat& format : graph_formats()) {
    if (format.is_marked != nullptr && format.is_marked(opening)) return &format;
  }
  return nullptr;
}

const GraphFormat* format_by_extension(const std::filesystem::path& file) {
  if (!file.has_extension()) return nullptr;
  const std::string extension = lower_case(file.extension().string());
  for (const GraphFormat& format : graph_formats()) {
    if (std::ranges::count(split(format.extensions, ' '), extension) > 0) return &format;
  }
  return nullptr;
}

std::size_t declared_nodes_limit(std::string_view text) {
  return std::min(declared_nodes_allowance + text.size(), graph_size_limit / 2);
}

}  // namespace cnrg
