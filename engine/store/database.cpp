#include "store/database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <fstream>
#include <thread>
#include <utility>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/platform.hpp"
#include "core/stopwatch.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;
using Access = Connection::Access;

[[noreturn]] void refuse(const fs::path& path, std::string_view why) {
  throw InputError(fmt::format("{}: {}", path.string(), why));
}

/// Without locks, two runs could write one file, and a reader could see half a commit.
[[noreturn]] void refuse_without_locks(const fs::path& path, std::string_view fault,
                                       std::string_view way_out) {
  refuse(path, fmt::format("its file system has no working locks ({}), {}. Its administrator can "
                           "turn them on, with `flock` on Lustre or the lock service on NFS",
                           fault, way_out));
}

bool has_log(const fs::path& path) {
  return database_exists(fs::path(path) += "-wal") || database_exists(fs::path(path) += "-journal");
}

/// Makes the file if need be, since only a file can be asked.
void check_locks_to_write(const fs::path& path) {
  std::error_code error;
  const bool is_new = !fs::exists(fs::symlink_status(path, error));
  const auto fault = Connection(path, Connection::Access::write).lock_fault();
  if (!fault) return;
  if (is_new) fs::remove(path, error);
  refuse_without_locks(path, *fault,
                       "so it cannot be written safely; put the database on another, such as your "
                       "home folder or a local disk, and copy it here when it is done");
}

/// Returns the format, which is 0 for an empty database.
std::size_t check_format(Connection& db, Migrations steps) {
  constexpr std::string_view foreign =
      "this is not a cnrg database, and was left as it is; name another file";
  // SQLite takes a file of one byte for an empty database.
  if (std::error_code error; fs::file_size(db.path(), error) == 1) refuse(db.path(), foreign);
  try {
    const Transaction snapshot(db, Access::read);
    if (db.integer("SELECT count(*) FROM sqlite_schema") == 0 &&
        db.integer("PRAGMA application_id") == 0 && db.integer("PRAGMA user_version") == 0) {
      return 0;
    }
    if (db.integer("PRAGMA application_id") != application_id) refuse(db.path(), foreign);
    const auto format = static_cast<std::size_t>(db.integer("PRAGMA user_version"));
    if (format > steps.size()) {
      refuse(
          db.path(),
          fmt::format(
              "this database has format {}, and this cnrg knows formats up to {}; use a newer cnrg",
              format, steps.size()));
    }
    return format;
  } catch (const StoreError& error) {
    if (error.code() == SQLITE_NOTADB) refuse(db.path(), foreign);
    throw;
  }
}

/// After a crash in rollback mode, the journal must be played back before anyone can read.
void recover(const fs::path& path) {
  if (std::error_code error; fs::exists(fs::path(path) += "-journal", error)) {
    Connection(path, Access::write).integer("PRAGMA user_version");
  }
}

/// A file that is marked for a write-ahead log wants to make one even to be read. Where it has none
/// and the folder allows none, the file alone is the whole database.
std::unique_ptr<Connection> connect_to_read(const fs::path& path) {
  auto db = std::make_unique<Connection>(path, Access::read);
  if (const auto fault = db->lock_fault()) {
    // We write nothing here, but a host that mounts it with locks may.
    if (has_log(fs::canonical(path)) || WriteLock::may_be_held(path))
      refuse_without_locks(
          path, *fault,
          "and a run has begun on it and not ended; read it on a host that has locks, or once no "
          "run is left, copy it and the files named after it to another file system");
    return std::make_unique<Connection>(path, Access::frozen);
  }
  recover(path);
  try {
    db->integer("PRAGMA user_version");
  } catch (const StoreError& error) {
    const bool cannot_log = error.code() == SQLITE_READONLY || error.code() == SQLITE_CANTOPEN;
    if (cannot_log && !has_log(path)) return std::make_unique<Connection>(path, Access::frozen);
  }
  return db;
}

/// A change of journal mode needs the file to itself, and SQLite does not always wait for that.
bool set_journal_mode(Connection& db, std::string_view mode) {
  try {
    db.execute(fmt::format("PRAGMA journal_mode = {}", mode));
    return true;
  } catch (const StoreError& error) {
    if (error.code() != SQLITE_BUSY) throw;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return false;
  }
}

}  // namespace

bool database_exists(const fs::path& path) {
  std::error_code error;
  return fs::exists(path, error) && fs::file_size(path, error) != 0;
}

std::unique_ptr<Connection> open_to_read(const fs::path& path, Migrations steps) {
  std::error_code error;
  if (!fs::exists(path, error))
    refuse(path, "there is no such database; `cnrg run SPEC` makes one");
  if (!fs::is_regular_file(path, error)) refuse(path, "this is not a file; name a database");
  auto db = connect_to_read(path);
  const std::size_t format = check_format(*db, steps);
  if (format == 0) {
    db = std::make_unique<Connection>("", Access::write);
    migrate(*db, steps);
  } else {
    for (const Migration& step : steps.subspan(format)) db->execute(step.stand_in);
  }
  return db;
}

WritableDatabase::WritableDatabase(const fs::path& path, const Log& log, const Cancel& cancel,
                                   Migrations steps)
    : log_(log), cancel_(cancel) {
  if (std::error_code error; fs::is_directory(path, error))
    refuse(path, "this is a folder; name a file in it");
  make_parent_folder(path);
  lock_.emplace(path, log, cancel);
  check_locks_to_write(path);
  std::size_t format = 0;
  if (database_exists(path)) {
    recover(path);
    Connection probe(path, Access::read);
    format = check_format(probe, steps);
  }
  connection_ = std::make_unique<Connection>(path, Access::write);
  connection_->on_busy([this, told = false](double seconds) mutable {
    if (seconds > 1 && !std::exchange(told, true)) {
      log_(fmt::format("waiting for a program that is reading {}", connection_->path().string()));
    }
    return seconds < 0.5 || !cancel_.requested();
  });
  connection_->execute("PRAGMA cache_size = -16384");
  if (format == 0) migrate(*connection_, steps);
  if (format != 0 && format < steps.size()) upgrade(steps);
}

void WritableDatabase::upgrade(Migrations steps) {
  log_(fmt::format("bringing {} to format {}", connection_->path().string(), steps.size()));
  const auto stops = [](void* cancel) { return static_cast<Cancel*>(cancel)->requested() ? 1 : 0; };
  sqlite3_progress_handler(connection_->handle(), 100'000, stops, &cancel_);
  try {
    migrate(*connection_, steps);
    connection_->execute("VACUUM");
  } catch (const StoreError&) {
    cancel_.check();
    // Without room to shrink, the file is only larger than it need be.
    if (connection_->integer("PRAGMA user_version") < std::ssize(steps)) throw;
  }
  sqlite3_progress_handler(connection_->handle(), 0, nullptr, nullptr);
}

// `PRAGMA journal_mode = WAL` would mark the file itself, and only a connection that is alone can
// take that mark off again. But SQLite also uses any log that it finds beside a file, and takes
// one with no valid header for empty. So the mode lasts just as long as the log, which whoever
// closes last folds in and removes, even after a kill.
void WritableDatabase::share_with_readers() {
  if (!is_on_local_disk(connection_->path())) return;
  const fs::path log = sqlite3_filename_wal(sqlite3_db_filename(connection_->handle(), "main"));
  connection_->execute("BEGIN EXCLUSIVE");
  if (std::error_code error; !database_exists(log)) {
    std::ofstream(log) << '\0';
    fs::permissions(log, fs::status(connection_->path(), error).permissions(), error);
  }
  connection_->execute("COMMIT");
  connection_->integer("PRAGMA user_version");  // a read opens the log
  if (connection_->query("PRAGMA journal_mode").rows[0][0] != Value("wal")) return;
  // In this mode a power cut can lose the last commits, and never harms the file.
  // Commits touch the same pages again and again, so a long log saves most of the copying.
  connection_->execute("PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 65536");
}

void WritableDatabase::take_from_readers() {
  const Stopwatch waited;
  for (bool told = false; !set_journal_mode(*connection_, "DELETE"); cancel_.check()) {
    if (waited.seconds() > 1 && !std::exchange(told, true))
      log_(fmt::format("waiting for a program that has {} open", connection_->path().string()));
  }
}

WritableDatabase::~WritableDatabase() {
  connection_->on_busy([](double) { return false; });
  try {
    for (const Stopwatch waited; !set_journal_mode(*connection_, "DELETE");) {
      if (waited.seconds() < 0.5) continue;
      connection_->execute("PRAGMA wal_checkpoint(PASSIVE)");
      log_(fmt::format("a reader still has {0} open; until it closes, copy {0}-wal along with it",
                       connection_->path().string()));
      break;
    }
  } catch (const std::exception&) {
    // As on a full disk. The log keeps every commit, and the next run folds it in.
  }
}

}  // namespace cnrg
