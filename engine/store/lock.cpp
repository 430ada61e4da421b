#include "store/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <thread>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

fs::path lock_path(const fs::path& database) {
  return fs::weakly_canonical(fs::absolute(database)) += ".lock";
}

/// The last holder removes the file, so a lock may have been won on one that is gone.
bool still_named(int descriptor, const fs::path& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

std::string read_holder(int descriptor) {
  std::array<char, 300> text{};
  return pread(descriptor, text.data(), text.size() - 1, 0) > 0 ? printable(text.data())
                                                                : "another process";
}

}  // namespace

std::string host_name() {
  std::array<char, 256> name{};
  return gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "unknown";
}

WriteLock::WriteLock(const fs::path& database, const Log& log, const Cancel& cancel)
    : path_(lock_path(database)) {
  for (int tries = 1;; ++tries) {
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor_ < 0)
      throw InputError(
          fmt::format("{}: cannot write in its folder: {}", database.string(), system_reason()));
    // A file system without this kind of lock gives another error. SQLite's kind is then all there
    // is.
    const bool busy = flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!busy && still_named(descriptor_, path_)) break;
    if (tries == 2)
      log(fmt::format("{} is being written by {}; waiting for it", database.string(),
                      read_holder(descriptor_)));
    close(descriptor_);
    cancel.check();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  // Only for the message above, so a full disk may lose it.
  const std::string self = fmt::format("process {} on {}", getpid(), host_name());
  [[maybe_unused]] const auto written = pwrite(descriptor_, self.c_str(), self.size() + 1, 0);
}

WriteLock::~WriteLock() {
  unlink(path_.c_str());
  close(descriptor_);
}

bool WriteLock::may_be_held(const fs::path& database) { return fs::exists(lock_path(database)); }

std::optional<std::string> WriteLock::holder(const fs::path& database) {
  const int descriptor = open(lock_path(database).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return std::nullopt;
  std::optional<std::string> holder;
  if (flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    holder = read_holder(descriptor);
  close(descriptor);
  return holder;
}

}  // namespace cnrg
