#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "core/cancel.hpp"

namespace cnrg {

/// Takes one line for the user.
using Log = std::function<void(const std::string&)>;

/// The right to write a database, held as a lock on DB.lock beside it. The system lets go of it
/// when the process ends in any way, so a crash leaves nothing to clean up.
class WriteLock {
 public:
  /// If another process has it, says which and waits.
  WriteLock(const std::filesystem::path& database, const Log& log, const Cancel& cancel);
  WriteLock(const WriteLock&) = delete;
  ~WriteLock();

  /// "process 123 on host", if one is writing the database now.
  static std::optional<std::string> holder(const std::filesystem::path& database);

  /// The same without using locks, so it is true after a crash too.
  static bool may_be_held(const std::filesystem::path& database);

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

std::string host_name();

}  // namespace cnrg
