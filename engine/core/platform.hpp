#pragma once

// All that only Linux has. Elsewhere each of these falls back on what POSIX allows.

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace cnrg {

/// The absolute path that starts this program again. In the bundle, that is its launcher.
/// Throws `InputError` if the system will not say.
std::filesystem::path this_program();

/// Whether the file is known to be on a disk or in the memory of this host.
bool is_on_local_disk(const std::filesystem::path& path);

/// Opens a pipe that the programs we start do not inherit. False, with `errno`, if it cannot.
bool open_pipe(std::array<int, 2>& ends);

/// Frees a process that we started from our own cap on allocations.
void lift_allocation_cap(int process);

/// Asks for huge pages under as much of this memory as they can cover.
void advise_huge_pages(void* memory, std::size_t size);

/// The tightest limits on this process's control group and those above it, in version 1 or 2.
struct GroupLimits {
  std::optional<double> cpus;
  std::optional<std::uint64_t> bytes;
};

/// `root` is where /proc and /sys are found.
GroupLimits control_group_limits(const std::filesystem::path& root = "/");

/// Empty if it is not known.
std::string processor_name();

}  // namespace cnrg
