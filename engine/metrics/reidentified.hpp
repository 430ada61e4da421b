#pragma once

#include <cstddef>

#include "metrics/profile.hpp"

namespace cnrg {

/// How many nodes have a signature that no other has: what `reidentified` is a share of.
std::size_t distinctive_node_count(const Profile& graph);

}  // namespace cnrg
