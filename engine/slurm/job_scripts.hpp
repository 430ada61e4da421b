#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "slurm/cluster_profile.hpp"

namespace cnrg {

/// All that the two job scripts say. The paths are absolute.
struct Submission {
  ClusterProfile profile;
  std::string experiment;
  std::filesystem::path program;
  /// Where `submit` was run, and so where the set-up lines run.
  std::filesystem::path working_folder;
  std::filesystem::path spec;
  std::filesystem::path database;
  /// Searched first for catalog graphs. May be empty.
  std::filesystem::path data;
  /// Flags that each shard's `run` gets besides.
  std::vector<std::string> run_flags;
  std::size_t shard_count = 1;
  /// Those with something to run, from 1.
  std::vector<std::size_t> shards;

  /// DB.shards: the scripts, the logs, the spec as it was submitted, and each shard's database.
  std::filesystem::path folder() const { return std::filesystem::path(database) += ".shards"; }
  std::filesystem::path spec_copy() const { return folder() / "spec.yaml"; }
};

/// The job array, in which each task runs one shard.
std::string array_script(const Submission& submission);

/// The job that merges the shards into the database.
std::string merge_script(const Submission& submission);

}  // namespace cnrg
