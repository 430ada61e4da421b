#include "run/resources.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/info.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "core/environment.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

/// The `index`th word of a file, if it is a positive number: "max" and -1 mean no limit.
std::optional<double> limit_in(const fs::path& file, int index = 0) {
  std::ifstream stream(file);
  std::string word;
  for (int i = 0; i <= index; ++i) stream >> word;
  const auto value = stream ? parse_number(word) : std::nullopt;
  return value > 0 && value < 1e18 ? value : std::nullopt;
}

void tighten(GroupLimits& limits, const fs::path& group) {
  const auto cpus = [&](std::optional<double> quota, std::optional<double> period) {
    if (quota && period) limits.cpus = std::min(*quota / *period, limits.cpus.value_or(INFINITY));
  };
  cpus(limit_in(group / "cpu.max"), limit_in(group / "cpu.max", 1));
  cpus(limit_in(group / "cpu.cfs_quota_us"), limit_in(group / "cpu.cfs_period_us"));
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    if (const auto bytes = limit_in(group / name)) {
      limits.bytes =
          std::min(static_cast<std::uint64_t>(*bytes), limits.bytes.value_or(UINT64_MAX));
    }
  }
}

std::uint64_t physical_memory() {
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
         static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

GroupLimits control_group_limits(const fs::path& root) {
  GroupLimits limits;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    const auto fields = split(line, ':');  // number, controllers, path
    if (fields.size() < 3) continue;
    fs::path group = root / "sys/fs/cgroup" / fields[1];
    tighten(limits, group);
    for (const fs::path& step : fs::path(fields[2]).relative_path()) tighten(limits, group /= step);
  }
  return limits;
}

std::size_t default_thread_count() {
  double threads = tbb::info::default_concurrency();
  threads = std::min(threads, std::ceil(control_group_limits().cpus.value_or(threads)));
  if (const auto granted = parse_number(environment("SLURM_CPUS_PER_TASK").value_or(""));
      granted >= 1) {
    threads = std::min(threads, *granted);
  }
  return static_cast<std::size_t>(threads);
}

std::uint64_t usable_memory() {
  return std::min(physical_memory(), control_group_limits().bytes.value_or(UINT64_MAX));
}

std::string describe_machine() {
  utsname system{};
  uname(&system);
  std::string processor;
  std::ifstream cpus("/proc/cpuinfo");
  for (std::string line; processor.empty() && std::getline(cpus, line);) {
    if (line.starts_with("model name")) processor = fmt::format(", {}", split(line, ':').back());
  }
  return fmt::format("{} {}{}, {}", system.sysname, system.machine, processor,
                     format_bytes(static_cast<double>(physical_memory())));
}

}  // namespace cnrg
