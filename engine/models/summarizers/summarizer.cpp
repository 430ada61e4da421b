#include "models/summarizers/summarizer.hpp"

#include <array>

namespace cnrg {

std::span<const Summarizer> summarizers() {
  static constexpr std::array<Summarizer, 3> table{{
      {{"slashburn", "the adjacency matrix in blocks, with hubs first and spokes last", 1, 1},
       summarize_slashburn},
      {{"vog", "cliques, bipartite cores, stars and chains, and the errors that they leave", 1, 3},
       summarize_vog},
      {{"subdue", "repeated substructures, each replaced by one node", 1, 15}, summarize_subdue},
  }};
  return table;
}

}  // namespace cnrg
