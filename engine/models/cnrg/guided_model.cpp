// The source's derivation, with its wiring annealed towards the source's graphlets. O(n + m), with
// a large factor.

#include <fmt/format.h>

#include <cmath>

#include "core/text.hpp"
#include "grammar/description_length.hpp"
#include "models/cnrg/family.hpp"
#include "models/cnrg/guided_wiring.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

/// For each node and edge of a sample that is large enough to anneal in regions.
constexpr double guided_bytes = 270;

constexpr Option max_overlap{.name = "max_overlap",
                             .summary = "The largest share of the source's edges to keep",
                             .fallback = 1,
                             .least = 0,
                             .most = 1,
                             .bears = Option::Bears::on_draw_with_source,
                             .revision = 2};

Sample draw_guided(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                   const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  const Targets targets = targets_by_terminal(fitted);
  const double effort = settings[effort_option];
  const Wiring dealt = wire_simply(grammar, grammar.derivation, rng, cancel);
  const auto finished = [&](const Wiring& wiring, double bits) {
    Sample sample{guided_network(wiring, fitted, grammar.terminals, {}, effort, rng, cancel), bits};
    if (const std::size_t lost = grammar.edge_count() - wiring.edge_count(); lost > 0)
      sample.warning =
          fmt::format("the degrees gave way: no place was found for {}", counted(lost, "edge"));
    return sample;
  };
  if (!settings.changes(max_overlap)) {
    return finished(guide_wiring(dealt, targets, effort, rng, cancel),
                    grammar_bits(grammar) + derivation_bits(grammar) + guidance_bits(fitted));
  }

  const auto edges = static_cast<double>(grammar.edge_count());
  const auto most = static_cast<std::size_t>(std::floor(settings[max_overlap] * edges + 1e-9));
  const auto [wiring, module_size, excess] = guide_within_limit(
      dealt, Hierarchy(grammar), targets, effort, source_by_terminal(fitted), most, rng, cancel);
  // To avoid the source's edges, the model has to know them all.
  Sample sample = finished(wiring, lossless_bits(grammar) + target_bits(fitted.targets()));
  if (module_size > 1) sample.note = fmt::format("module_size {}", module_size);
  if (excess > 0) {
    sample.warning = fmt::format(
        "cannot reach max_overlap {}: the degrees hold {:.3f} of the source's edges in place",
        settings[max_overlap], static_cast<double>(most + excess) / edges);
  }
  return sample;
}

}  // namespace

Generator cnrg_guided_model() {
  static constexpr std::array options{max_overlap, effort_option};
  return {{"cnrg_guided", "cnrg_ordered, rewired towards the source's graphlets: the most faithful",
           3, 14, options, with_everything},
          Nodes::kept,
          draw_guided,
          nullptr,
          0,
          fitted_by_annealing(),
          guided_bytes};
}

}  // namespace cnrg
