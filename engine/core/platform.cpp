#include "core/platform.hpp"

#include <fcntl.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/vfs.h>
#endif

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <fstream>

#include "core/error.hpp"
#include "core/text.hpp"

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

std::string processor_name() {
  std::ifstream cpus("/proc/cpuinfo");
  for (std::string line; std::getline(cpus, line);) {
    if (line.starts_with("model name")) return std::string(split(line, ':').back());
  }
  return "";
}

#ifdef __linux__

fs::path this_program() {
  // The kernel loaded no interpreter for us, so it ran the loader itself, as the launcher has it
  // do.
  if (getauxval(AT_BASE) == 0 && program_invocation_name[0] == '/') return program_invocation_name;
  std::error_code error;
  fs::path path = fs::read_symlink("/proc/self/exe", error);
  if (error) throw InputError("cannot find this program's own file: is /proc mounted?");
  return path;
}

bool is_on_local_disk(const fs::path& path) {
  // ext2–4, XFS, Btrfs, tmpfs, overlayfs, ZFS, F2FS, bcachefs.
  static constexpr std::array<std::uint32_t, 8> local{
      0xef53, 0x58465342, 0x9123683e, 0x01021994, 0x794c7630, 0x2fc12fc1, 0xf2f52010, 0xca451a4e};
  struct statfs system {};
  return statfs(path.c_str(), &system) == 0 &&
         std::ranges::count(local, static_cast<std::uint32_t>(system.f_type)) > 0;
}

bool open_pipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC) == 0; }

void lift_allocation_cap(int process) {
  if (rlimit limit{}; getrlimit(RLIMIT_DATA, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    prlimit(process, RLIMIT_DATA, &limit, nullptr);
  }
}

void advise_huge_pages(void* memory, std::size_t size) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
  if (size < skipped + huge_page) return;
  madvise(static_cast<char*>(memory) + skipped, (size - skipped) / huge_page * huge_page,
          MADV_HUGEPAGE);
}

#else

fs::path this_program() { throw InputError("cannot find this program's own file on this system"); }

bool is_on_local_disk(const fs::path& /*path*/) { return false; }

bool open_pipe(std::array<int, 2>& ends) {
  return pipe(ends.data()) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
         fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

void lift_allocation_cap(int /*process*/) {}

void advise_huge_pages(void* /*memory*/, std::size_t /*size*/) {}

#endif

}  // namespace cnrg
