#pragma once

#include "core/buckets.hpp"
#include "metrics/profile.hpp"

namespace cnrg {

/// The nodes of each connected component, in order.
extern const Statistic<Buckets<Node>> component_members;

}  // namespace cnrg
