#pragma once

#include "core/random.hpp"
#include "models/summarizers/vog/cover.hpp"

namespace cnrg {

/// VoG (Koutra, Kang, Vreeken and Faloutsos 2015): reads each of SlashBurn's pieces as the
/// structure that saves most, then goes through those from the best down and keeps each one that
/// still shortens the description (Greedy'nForget). About as costly as listing the triangles.
Cover vog(const Graph& graph, Rng& rng, const Cancel& cancel);

}  // namespace cnrg
