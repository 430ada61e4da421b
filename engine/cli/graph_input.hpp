#pragma once

// How the single-graph commands take a graph.

#include <vector>

#include "cli/console.hpp"
#include "experiment/dataset.hpp"
#include "method/axes.hpp"

namespace cnrg {

/// The flags that say what to keep besides the edges.
std::vector<Parameter> feature_options();

/// The parameters, of which each positional one is a graph, with those that say how to read it.
std::vector<Parameter> with_graph_options(std::vector<Parameter> parameters);

/// The graph that the argument `name` stands for, to be read as the options say.
DatasetSpec dataset_from(const Arguments& arguments, std::string_view name);

/// Loads it, and tells what was skipped, merged or dropped.
Source source_from(const Arguments& arguments, std::string_view name);

/// Its `nodes`, `edges` and any `arcs`.
void add_sizes(Facts& facts, const Network& graph);

/// The flags that choose a grammar, and last `--repeat`.
std::vector<Parameter> recipe_options();
Recipe recipe_from(const Arguments& arguments);
std::uint32_t repeat_from(const Arguments& arguments);

}  // namespace cnrg
