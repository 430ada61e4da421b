#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace cnrg {

/// The least of the CPUs that affinity allows, the control group's quota, which oneTBB does not
/// see, and `SLURM_CPUS_PER_TASK`.
std::size_t default_thread_count();

/// The least of the machine's memory, the control group's, and what Slurm has granted.
std::uint64_t usable_memory();

/// The system, processor and memory, in a line.
std::string describe_machine();

}  // namespace cnrg
