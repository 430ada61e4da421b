#include "io/formats.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/limits.hpp"

namespace cnrg {

std::span<const InputFormat> input_formats() {
  static constexpr std::array<InputFormat, 10> table{{
      {"edge_list", nullptr, ".edges .edgelist "},
      {"csv", nullptr, "", ','},
      {"tsv", nullptr, "", '\t'},
      {"semicolon", nullptr, "", ';'},
      {"whitespace", nullptr, "", ' '},
      {"matrix_market", parse_matrix_market, ".mtx "},
      {"metis", parse_metis, ".graph .metis "},
      {"gml", parse_gml, ".gml "},
      {"graphml", parse_graphml, ".graphml "},
      {"pajek", parse_pajek, ".net .paj "},
  }};
  return table;
}

const InputFormat* format_by_extension(const std::filesystem::path& file) {
  if (!file.has_extension()) return nullptr;
  const std::string extension = lower_case(file.extension().string()) + ' ';
  for (const InputFormat& format : input_formats()) {
    if (format.extensions.find(extension) != std::string_view::npos) return &format;
  }
  return nullptr;
}

std::size_t declared_nodes_limit(std::string_view text) {
  return std::min(declared_nodes_allowance + text.size(), graph_size_limit / 2);
}

}  // namespace cnrg
