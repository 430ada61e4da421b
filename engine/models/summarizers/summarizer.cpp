#include "models/summarizers/summarizer.hpp"

#include <array>

namespace cnrg {

std::span<const Summarizer> summarizers() {
  static constexpr std::array<Summarizer, 3> table{{
      {"slashburn", "the adjacency matrix in blocks, with hubs first and spokes last", 1,
       summarize_slashburn, 1},
      {"vog", "cliques, bipartite cores, stars and chains, and the errors that they leave", 1,
       summarize_vog, 3},
      {"subdue", "repeated substructures, each replaced by one node", 1, summarize_subdue, 15},
  }};
  return table;
}

}  // namespace cnrg
