#include "models/rivals/baseline.hpp"

#include <array>

namespace cnrg {

std::span<const Baseline> baselines() {
  static constexpr std::array dcsbm_options{dcsbm_simple};
  static constexpr std::array hrg_options{hrg_subgraphs, hrg_subgraph_size};
  static constexpr std::array<Baseline, 6> table{{
      {"erdos_renyi", "a uniform graph with the same node and edge counts", 1, fit_erdos_renyi,
       draw_erdos_renyi},
      {"chung_lu", "independent edges that keep each node's degree on average", 1, fit_chung_lu,
       draw_chung_lu, true, 0.01},
      {"dcsbm", "the degree-corrected block model, its blocks chosen by description length", 1,
       fit_dcsbm, draw_dcsbm, true, 30, dcsbm_options},
      {"bter", "dense blocks and random edges that match the clustering at each degree", 1,
       fit_bter, draw_bter, false, 0.1},
      {"kronecker", "a stochastic Kronecker graph from a 2 x 2 initiator fitted by KronFit", 1,
       fit_kronecker, draw_kronecker, false, 20},
      {"hrg", "a hyperedge replacement grammar from tree decompositions of subgraphs", 1, fit_hrg,
       draw_hrg, false, 3, hrg_options},
  }};
  return table;
}

}  // namespace cnrg
