#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace cnrg {

/// The tightest limits on this process's control group and those above it, in version 1 or 2.
struct GroupLimits {
  std::optional<double> cpus;
  std::optional<std::uint64_t> bytes;
};

/// `root` is where /proc and /sys are found.
GroupLimits control_group_limits(const std::filesystem::path& root = "/");

/// The least of the CPUs that affinity allows, the control group's quota, which oneTBB does not
/// see, and `SLURM_CPUS_PER_TASK`.
std::size_t default_thread_count();

/// The machine's memory, or the control group's if that is less.
std::uint64_t usable_memory();

/// The system, processor and memory, in a line.
std::string describe_machine();

}  // namespace cnrg
