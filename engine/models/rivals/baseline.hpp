#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/cancel.hpp"
#include "core/settings.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

/// A fitted rival, as plain numbers so that every kind is stored the same way.
/// Each generator says what its columns hold.
struct Fit {
  /// All that the model keeps of the source.
  double model_bits = 0;
  std::vector<std::vector<std::uint32_t>> columns{};
  std::vector<double> reals{};

  bool operator==(const Fit&) const = default;
};

using FitFunction = Fit(const Graph& source, const Settings& settings, std::uint64_t seed,
                        const Cancel& cancel);
using DrawFunction = Multigraph(const Fit& fit, std::uint64_t seed, const Cancel& cancel);

/// A rival generator.
struct Baseline {
  std::string_view name;
  std::string_view summary;
  /// Raise it with any change to the results, so that old rows are not reused.
  int revision;
  FitFunction* fit;
  DrawFunction* draw;
  /// Whether node v of a sample stands for node v of the source.
  bool nodes_correspond = false;
  /// Roughly, microseconds of fitting for each node and edge. It only balances shards and
  /// progress bars.
  double cost = 0.01;
  std::span<const Option> options{};
};

std::span<const Baseline> baselines();

FitFunction fit_erdos_renyi;
DrawFunction draw_erdos_renyi;
FitFunction fit_chung_lu;
DrawFunction draw_chung_lu;
FitFunction fit_dcsbm;
DrawFunction draw_dcsbm;
FitFunction fit_bter;
DrawFunction draw_bter;
FitFunction fit_kronecker;
DrawFunction draw_kronecker;
FitFunction fit_hrg;
DrawFunction draw_hrg;

inline constexpr Option dcsbm_simple{
    "simple", "1 keeps the degrees and block counts exactly, and avoids parallel edges", 0, 0, 1,
    true};
inline constexpr Option hrg_subgraphs{
    "subgraphs", "How many subgraphs the rules are learnt from", 4, 1, 1000, true};
inline constexpr Option hrg_subgraph_size{
    "subgraph_size", "The nodes in each of those", 500, 2, 5000, true};

}  // namespace cnrg
