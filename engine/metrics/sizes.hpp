#pragma once

#include "grammar/grammar.hpp"
#include "metrics/metric.hpp"

namespace cnrg {

/// What every grammar, graph or summary gets unasked.
std::span<const Output> size_outputs();

/// `nodes`, the `edges` of the skeleton, and if it is directed its `arcs`.
Scores graph_scores(const Network& graph);

/// `rules`, `max_rule_size`, `dl_bits`, `dl_ratio`, `lossless_bits` and `entropy_ratio`.
Scores grammar_scores(const Grammar& grammar);

}  // namespace cnrg
