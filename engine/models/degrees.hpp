#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace cnrg {

inline std::vector<std::uint32_t> degree_sequence(const Graph& graph) {
  std::vector<std::uint32_t> degrees(graph.node_count());
  for (Node v = 0; v < graph.node_count(); ++v) degrees[v] = graph.degree(v);
  return degrees;
}

}  // namespace cnrg
