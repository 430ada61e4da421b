#pragma once

// What a profile's own sbatch options mean for ours, and for the user's environment.

#include <string>
#include <string_view>
#include <vector>

#include "slurm/cluster_profile.hpp"

namespace cnrg {

/// Throws `InputError` if this line of `options` sets what the job scripts must set themselves, or
/// what the profile sets by a key.
void check_no_clash(std::string_view line, const ClusterProfile& profile);

/// The environment variables that would outrank a line of the job scripts, or that they would
/// inherit wrongly. The user's other SBATCH_* variables still fill in what the profile leaves open.
std::vector<std::string> overriding_variables(const ClusterProfile& profile);

}  // namespace cnrg
