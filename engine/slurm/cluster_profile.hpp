#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cnrg {

/// How to ask one Slurm cluster for work. What is empty is left to the cluster's defaults.
struct ClusterProfile {
  std::string partition;
  std::string account;
  /// In a form that sbatch takes.
  std::string time;
  std::string memory;
  std::size_t cpus = 1;
  /// How many array tasks, unless the command line says.
  std::size_t shards = 8;
  /// How many of them may run at once, or 0 for any number.
  std::size_t throttle = 0;
  /// Shell lines that run before the program, as written.
  std::vector<std::string> setup;
  /// More sbatch options, as written.
  std::vector<std::string> options;
};

/// Throws `InputError` with the line of the fault.
ClusterProfile parse_cluster_profile(std::string_view text, std::string_view file);

/// From a file, or by the name of one in configs/clusters/.
ClusterProfile load_cluster_profile(const std::string& word);

}  // namespace cnrg
