#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "cluster/dendrogram.hpp"
#include "core/about.hpp"
#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/partition.hpp"

namespace cnrg {

/// One step of a clusterer: divides the subgraph that a part induces. It may keep scratch memory
/// between calls, so each thread makes its own.
using Divider = std::function<Partition(const Graph& part, Rng& rng)>;

struct Clusterer : About {
  Divider (*make_divider)(const Cancel& cancel, const Settings& settings);
};

/// Reichardt and Bornholdt's γ.
inline constexpr Option resolution_option{
    "resolution", "Above 1, modularity favours smaller parts, and below 1 larger ones", 1, 0.01,
    100};

std::span<const Clusterer> clusterers();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const Clusterer& find_clusterer(std::string_view name);

/// Divides the graph, then each part, until a part cannot be divided and takes its nodes as
/// leaves. Sibling parts run in parallel; the tree depends on the seed alone.
Dendrogram cluster(const Graph& graph, const Clusterer& clusterer, std::uint64_t seed,
                   const Cancel& cancel = {}, const Settings& settings = {});

Divider random_divider(const Cancel& cancel, const Settings& settings = {});
Divider leiden_divider(const Cancel& cancel, const Settings& settings = {});
/// Gives the same parts, but skips the search of a plainly indivisible graph, and so leaves `rng`
/// in another state.
Divider quick_leiden_divider(const Cancel& cancel, const Settings& settings = {});
Divider louvain_divider(const Cancel& cancel, const Settings& settings = {});
Divider conductance_divider(const Cancel& cancel, const Settings& settings = {});
Divider spectral_divider(const Cancel& cancel, const Settings& settings = {});

}  // namespace cnrg
