// The models that draw on a grammar (Sikdar, Hibshman and Weninger 2019): each gets a derivation
// and deals its edge ends. All are about O(n + m).

#include <array>

#include "grammar/description_length.hpp"
#include "models/cnrg/exact_derivation.hpp"
#include "models/cnrg/family.hpp"
#include "models/cnrg/sampled_derivation.hpp"
#include "models/cnrg/simple_wiring.hpp"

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

/// `bits` are the model's, but for its weights.
Sample dealt_sample(const Grammar& grammar, const Wiring& wiring, std::span<const Node> names,
                    double bits, Rng& rng) {
  Sample sample{wiring.network(grammar.kind, names), bits + weight_bits(grammar.weights)};
  if (grammar.kind.weighted) sample.graph = with_random_weights(sample.graph, grammar.weights, rng);
  return sample;
}

Sample draw_sampled(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                    const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  const Sampling sampling{settings[size_tolerance],
                          static_cast<std::size_t>(settings[regrow_sweeps])};
  const SampledDerivation derivation = sample_derivation(grammar, sampling, rng, cancel);
  Sample sample = dealt_sample(grammar, wire_at_random(grammar, derivation.steps, rng), {},
                               grammar_bits(grammar), rng);
  sample.note = derivation.regrown ? "regrown" : "sampled";
  return sample;
}

Sample draw_exact(const Fitted& fitted, const Settings& /*settings*/, std::uint64_t seed,
                  const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  return dealt_sample(grammar, wire_simply(grammar, exact_derivation(grammar, rng), rng, cancel),
                      {}, grammar_bits(grammar), rng);
}

Sample draw_ordered(const Fitted& fitted, const Settings& /*settings*/, std::uint64_t seed,
                    const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  return dealt_sample(grammar, wire_simply(grammar, grammar.derivation, rng, cancel),
                      grammar.terminals, grammar_bits(grammar) + derivation_bits(grammar), rng);
}

}  // namespace

Generator cnrg_model() {
  static constexpr std::array options{size_tolerance, regrow_sweeps};
  return {{"cnrg", "the paper's: rules drawn by frequency, edges dealt at random", 2, 0.1, options,
           with_everything},
          Nodes::fresh,
          draw_sampled,
          nullptr,
          0,
          {fitted_by_rules.begin(), fitted_by_rules.end()}};
}

Generator cnrg_exact_model() {
  return {{"cnrg_exact",
           "the source's rules in a new order: its exact size, and few parallel edges",
           1,
           1,
           {},
           with_everything},
          Nodes::fresh,
          draw_exact,
          nullptr,
          0,
          {fitted_by_rules.begin(), fitted_by_rules.end()}};
}

Generator cnrg_ordered_model() {
  return {{"cnrg_ordered",
           "the source's derivation, wired anew: every node keeps its degree",
           1,
           0.3,
           {},
           with_everything},
          Nodes::kept,
          draw_ordered,
          nullptr,
          0,
          {fitted_by_rules.begin(), fitted_by_rules.end()}};
}

}  // namespace cnrg
