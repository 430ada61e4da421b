#include "cluster/clusterer.hpp"

#include <array>

#include "core/names.hpp"

namespace cnrg {

std::span<const Clusterer> clusterers() {
  static constexpr std::array<Clusterer, 5> table{{
      {{"random", "two random halves", 1, 0.1}, random_divider},
      {{"leiden", "Leiden on modularity", 1, 0.4, {&resolution_option, 1}}, quick_leiden_divider},
      {{"louvain", "Louvain on modularity", 1, 0.3, {&resolution_option, 1}}, louvain_divider},
      {{"conductance", "halves along the Fiedler vector", 1, 5}, conductance_divider},
      {{"spectral", "k-means on the leading eigenvectors", 2, 5}, spectral_divider},
  }};
  return table;
}

const Clusterer& find_clusterer(std::string_view name) {
  return find_named(clusterers(), "clusterer", name);
}

}  // namespace cnrg
