#pragma once

// Models and clusterers that run as programs. `{input}` is an edge list of the graph on the nodes
// 0..n-1. Neither has a label yet. Each throws `InputError` unless the words have `{output}`, and
// no other marks than those two and `{seed}`.

#include "method/clusterer_choice.hpp"
#include "method/model_choice.hpp"
#include "method/program.hpp"

namespace cnrg {

/// Its sample is the graph that the program writes to `{output}`.
ModelChoice outside_model(const Program& program, bool keeps_nodes);

/// Its dendrogram is the partition or hierarchy that the program writes to `{output}`.
ClustererChoice outside_clusterer(const Program& program);

}  // namespace cnrg
