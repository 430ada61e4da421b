#include "run/resources.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/info.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "core/environment.hpp"
#include "core/platform.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"

namespace cnrg {
namespace {

/// A variable of Slurm's, if it is a positive number: a memory of 0 means the whole node's.
std::optional<double> granted(const char* name) {
  const auto value = parse_number(environment(name).value_or(""));
  return value >= 1 ? value : std::nullopt;
}

/// A site without control groups states the memory only here, in mebibytes.
double granted_bytes() {
  const double cpus =
      granted("SLURM_CPUS_PER_TASK").value_or(granted("SLURM_CPUS_ON_NODE").value_or(1));
  return 0x1p20 * std::min(granted("SLURM_MEM_PER_NODE").value_or(INFINITY),
                           granted("SLURM_MEM_PER_CPU").value_or(INFINITY) * cpus);
}

std::uint64_t physical_memory() {
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
         static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

std::size_t default_thread_count() {
  double threads = tbb::info::default_concurrency();
  threads = std::min(threads, std::ceil(control_group_limits().cpus.value_or(threads)));
  threads = std::min(threads, granted("SLURM_CPUS_PER_TASK").value_or(threads));
  return static_cast<std::size_t>(threads);
}

std::uint64_t usable_memory() {
  const auto bytes = std::min(physical_memory(), control_group_limits().bytes.value_or(UINT64_MAX));
  return static_cast<std::uint64_t>(std::min(static_cast<double>(bytes), granted_bytes()));
}

std::string describe_machine() {
  utsname system{};
  uname(&system);
  const std::string processor = processor_name();
  return fmt::format("{} {}{}, {}", system.sysname, system.machine,
                     processor.empty() ? "" : ", " + processor,
                     format_bytes(static_cast<double>(physical_memory())));
}

}  // namespace cnrg
