#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/about.hpp"
#include "core/cancel.hpp"

namespace cnrg {

class Contraction;

/// Chooses candidates and contracts them until none is left.
using PolicyFunction = void(Contraction& contraction, std::uint64_t seed, const Cancel& cancel);

struct Policy : About {
  PolicyFunction* run;
};

std::span<const Policy> policies();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const Policy& find_policy(std::string_view name);

// Ties that a policy leaves go to the least `mix(seed, subtree)`; for `global_mdl`, to the least
// `mix(seed, shape_hash(rule))`.
PolicyFunction random_policy;
PolicyFunction greedy_dl_policy;
PolicyFunction greedy_level_policy;
PolicyFunction greedy_level_dl_policy;
PolicyFunction local_mdl_policy;
PolicyFunction global_mdl_policy;

}  // namespace cnrg
