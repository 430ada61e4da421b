// The models that draw on a grammar (Sikdar, Hibshman and Weninger 2019): each gets a derivation
// and deals its edge ends. All are about O(n + m); the guided one with a large factor.

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "grammar/description_length.hpp"
#include "models/cnrg/exact_derivation.hpp"
#include "models/cnrg/guided_wiring.hpp"
#include "models/cnrg/sampled_derivation.hpp"
#include "models/cnrg/simple_wiring.hpp"
#include "models/generator.hpp"

namespace cnrg {
namespace {

constexpr Option size_tolerance{"size_tolerance",
                                "How far the node count may be from the source's, as a share of it",
                                Sampling{}.size_tolerance, 0, 1};
constexpr Option regrow_sweeps{"sweeps",
                               "Passes over a derivation that has to be regrown",
                               Sampling{}.sweeps,
                               1,
                               10'000,
                               Option::Kind::whole};
constexpr Option max_overlap{"max_overlap",
                             "The largest share of the source's edges to keep",
                             1,
                             0,
                             1,
                             Option::Kind::real,
                             Option::Bears::on_draw_with_source};
constexpr Option effort{"effort", "How long to anneal, as a multiple of the usual", 1, 0.001, 1000};

Wiring wire_simply(const Grammar& grammar, const Derivation& derivation, Rng& rng,
                   const Cancel& cancel) {
  return without_parallel_edges(wire_at_random(grammar, derivation, rng), rng, cancel);
}

Targets by_terminal(const Targets& targets, const Grammar& grammar) {
  Targets moved{{}, {}, targets.quads};
  for (const Node v : grammar.terminals) {
    moved.triangles.push_back(targets.triangles[v]);
    moved.neighbor_degrees.push_back(targets.neighbor_degrees[v]);
  }
  return moved;
}

Sample draw_sampled(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                    const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  const Sampling sampling{settings[size_tolerance],
                          static_cast<std::size_t>(settings[regrow_sweeps])};
  const SampledDerivation derivation = sample_derivation(grammar, sampling, rng, cancel);
  return {wire_at_random(grammar, derivation.steps, rng).graph(), grammar_bits(grammar),
          derivation.regrown ? "regrown" : "sampled"};
}

Sample draw_exact(const Fitted& fitted, const Settings& /*settings*/, std::uint64_t seed,
                  const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  return {wire_simply(grammar, exact_derivation(grammar, rng), rng, cancel).graph(),
          grammar_bits(grammar)};
}

Sample draw_ordered(const Fitted& fitted, const Settings& /*settings*/, std::uint64_t seed,
                    const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  return {wire_simply(grammar, grammar.derivation, rng, cancel).graph(grammar.terminals),
          grammar_bits(grammar) + derivation_bits(grammar)};
}

Sample draw_guided(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                   const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  Guidance guidance{by_terminal(fitted.targets(), grammar), settings[effort]};
  const auto edges = static_cast<double>(grammar.edge_count());
  const bool limited = settings.changes(max_overlap);
  if (limited) {
    guidance.source = renumbered(*fitted.source, inverse(grammar.terminals), grammar.node_count());
    guidance.most_shared =
        static_cast<std::size_t>(std::floor(settings[max_overlap] * edges + 1e-9));
  }
  const auto [wiring, excess] =
      guide_wiring(wire_simply(grammar, grammar.derivation, rng, cancel), guidance, rng, cancel);
  // To avoid the source's edges, the model has to know them all.
  const double kept =
      limited ? lossless_bits(grammar) : grammar_bits(grammar) + derivation_bits(grammar);
  Sample sample{wiring.graph(grammar.terminals), kept + target_bits(guidance.targets)};
  if (excess > 0) {
    sample.warning = fmt::format(
        "this grammar cannot reach max_overlap {}: its rules hold {:.3f} of the source's edges in "
        "place. A smaller mu, or the clusterer conductance, leaves more freedom",
        settings[max_overlap], static_cast<double>(guidance.most_shared + excess) / edges);
  }
  return sample;
}

}  // namespace

Generator cnrg_model() {
  static constexpr std::array options{size_tolerance, regrow_sweeps};
  return {{"cnrg", "the paper's: rules drawn by frequency, edges dealt at random", 1, 0.1, options},
          Nodes::fresh,
          draw_sampled,
          nullptr,
          0,
          {"modularity"}};
}

Generator cnrg_exact_model() {
  return {{"cnrg_exact",
           "the source's rules in a new order: its exact size, and few parallel edges", 1, 1},
          Nodes::fresh,
          draw_exact,
          nullptr,
          0,
          {"modularity"}};
}

Generator cnrg_ordered_model() {
  return {
      {"cnrg_ordered", "the source's derivation, wired anew: every node keeps its degree", 1, 0.3},
      Nodes::kept,
      draw_ordered,
      nullptr,
      0,
      {"modularity", "degree_ks"}};
}

Generator cnrg_guided_model() {
  static constexpr std::array options{max_overlap, effort};
  return {{"cnrg_guided", "cnrg_ordered, rewired towards the source's graphlets: the most faithful",
           1, 40, options},
          Nodes::kept,
          draw_guided,
          nullptr,
          0,
          {"modularity", "degree_ks", "gcd", "gcd11", "graphlets", "transitivity", "clustering",
           "assortativity"}};
}

}  // namespace cnrg
