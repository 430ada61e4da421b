#pragma once

// What the models that draw on a grammar have in common.

#include <array>

#include "models/generator.hpp"

namespace cnrg {

/// Rules hold their terminals' degrees, and how the communities hang together.
inline constexpr std::array<std::string_view, 3> fitted_by_rules{"degree_ks", "modularity",
                                                                 "components"};

/// Those, and what the objective fits.
inline std::vector<std::string_view> fitted_by_annealing() {
  std::vector<std::string_view> names{"gcd",          "gcd11",      "graphlets",
                                      "transitivity", "clustering", "assortativity"};
  for (const std::string_view name : fitted_by_rules) names.push_back(name);
  return names;
}

inline constexpr Option effort_option{"effort", "How long to anneal, as a multiple of the usual", 1,
                                      0.001, 1000};

inline Targets targets_by_terminal(const Fitted& fitted) {
  const Targets& targets = fitted.targets();
  Targets moved{{}, {}, targets.quads};
  for (const Node v : fitted.grammar->terminals) {
    moved.triangles.push_back(targets.triangles[v]);
    moved.neighbor_degrees.push_back(targets.neighbor_degrees[v]);
  }
  return moved;
}

inline Graph source_by_terminal(const Fitted& fitted) {
  return renumbered(*fitted.source, inverse(fitted.grammar->terminals),
                    fitted.grammar->node_count());
}

}  // namespace cnrg
