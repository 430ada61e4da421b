#pragma once

// What the models that draw on a grammar have in common.

#include <array>

#include "grammar/description_length.hpp"
#include "models/cnrg/weights.hpp"
#include "models/cnrg/wiring.hpp"
#include "models/generator.hpp"

namespace cnrg {

/// Rules hold their terminals' degrees, and how the communities hang together.
inline constexpr std::array<std::string_view, 9> fitted_by_rules{
    "degree_ks",   "modularity",          "components",      "in_degree_ks", "out_degree_ks",
    "reciprocity", "class_assortativity", "mixing_distance", "weight_ks"};

/// Those, and what the objective fits.
inline std::vector<std::string_view> fitted_by_annealing() {
  std::vector<std::string_view> names{"gcd",        "gcd11",         "graphlets", "transitivity",
                                      "clustering", "assortativity", "triads",    "strength_ks"};
  for (const std::string_view name : fitted_by_rules) names.push_back(name);
  return names;
}

inline constexpr Option effort_option{"effort", "How long to anneal, as a multiple of the usual", 1,
                                      0.001, 1000};

inline Targets targets_by_terminal(const Fitted& fitted) {
  const Targets& targets = fitted.targets();
  Targets moved{{}, {}, targets.quads, targets.triads, targets.mixing};
  for (const Node v : fitted.grammar->terminals) {
    moved.triangles.push_back(targets.triangles[v]);
    moved.neighbor_degrees.push_back(targets.neighbor_degrees[v]);
  }
  return moved;
}

/// The wiring as a sample, with terminal t numbered `names[t]`. Its weights are those of the
/// terminal `origins[t]`, or its own if there are none.
inline Network guided_network(const Wiring& wiring, const Fitted& fitted,
                              std::span<const Node> names, std::span<const Node> origins,
                              double effort, Rng& rng, const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Network network = wiring.network(grammar.kind, names);
  if (!grammar.kind.weighted) return network;
  std::vector<Node> sources(names.size());
  for (Node t = 0; t < names.size(); ++t)
    sources[names[t]] = grammar.terminals[origins.empty() ? t : origins[t]];
  return with_guided_weights(network, grammar.weights, fitted.targets(), sources, effort, rng,
                             cancel);
}

/// What a guided model keeps besides its rules and its derivation.
inline double guidance_bits(const Fitted& fitted) {
  return target_bits(fitted.targets()) + weight_bits(fitted.grammar->weights);
}

inline Graph source_by_terminal(const Fitted& fitted) {
  return renumbered(fitted.source->simple(), inverse(fitted.grammar->terminals),
                    fitted.grammar->node_count());
}

}  // namespace cnrg
