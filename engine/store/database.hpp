#pragma once

#include <filesystem>
#include <memory>

#include "store/lock.hpp"
#include "store/schema.hpp"

namespace cnrg {

/// Opens a database to read it. One of an older format shows the same views, and is not copied.
/// Throws `InputError`, leaving the file untouched, if it is missing, not ours or too new.
std::unique_ptr<Connection> open_to_read(const std::filesystem::path& path,
                                         Migrations steps = migrations());

/// Whether there is a file with anything in it. A kill at the very start leaves an empty one.
bool database_exists(const std::filesystem::path& path);

/// A database that this process alone may write. It is made or migrated as need be.
class WritableDatabase {
 public:
  /// Throws `InputError`, leaving the file untouched, if it is not ours or too new, or if its file
  /// system has no locks.
  WritableDatabase(const std::filesystem::path& path, const Log& log, const Cancel& cancel,
                   Migrations steps = migrations());
  WritableDatabase(const WritableDatabase&) = delete;

  /// Leaves one self-contained file in rollback mode, which opens in a read-only folder too.
  ~WritableDatabase();

  Connection& connection() { return *connection_; }

  /// Turns to write-ahead logging, so that readers and the writer do not block each other.
  /// A network file system cannot share the log's index, so there it stays in rollback mode.
  void share_with_readers();

  /// Waits until no log is left beside the file.
  void take_from_readers();

 private:
  void upgrade(Migrations steps);

  Log log_;
  Cancel cancel_;
  std::optional<WriteLock> lock_;
  std::unique_ptr<Connection> connection_;
};

}  // namespace cnrg
