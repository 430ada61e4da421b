#include "store/sqlite.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <cerrno>
#include <chrono>
#include <thread>
#include <utility>

#include "core/files.hpp"

namespace cnrg {

void Statement::Finalize::operator()(sqlite3_stmt* handle) const { sqlite3_finalize(handle); }

Statement::Statement(Connection& connection, std::string_view& sql) : connection_(&connection) {
  sqlite3_stmt* handle = nullptr;
  const char* tail = nullptr;
  if (sqlite3_prepare_v2(connection.handle(), sql.data(), static_cast<int>(sql.size()), &handle,
                         &tail) != SQLITE_OK) {
    connection.fail();
  }
  handle_.reset(handle);
  sql.remove_prefix(handle == nullptr ? sql.size() : tail - sql.data());
}

bool Statement::read_only() const { return sqlite3_stmt_readonly(handle_.get()) != 0; }

void Statement::reset() { sqlite3_reset(handle_.get()); }

void Statement::bind_one(int index, Null /*value*/) { sqlite3_bind_null(handle_.get(), index); }
void Statement::bind_one(int index, double value) {
  sqlite3_bind_double(handle_.get(), index, value);
}
void Statement::bind_integer(int index, std::int64_t value) {
  sqlite3_bind_int64(handle_.get(), index, value);
}

// NOLINTBEGIN(performance-no-int-to-ptr): SQLITE_TRANSIENT is one.
void Statement::bind_one(int index, std::string_view value) {
  // A null pointer would be bound as NULL.
  const char* text = value.empty() ? "" : value.data();
  if (sqlite3_bind_text64(handle_.get(), index, text, value.size(), SQLITE_TRANSIENT,
                          SQLITE_UTF8) != SQLITE_OK) {
    connection_->fail();
  }
}

void Statement::bind_one(int index, Bytes value) {
  if (sqlite3_bind_blob64(handle_.get(), index, value.content.data(), value.content.size(),
                          SQLITE_TRANSIENT) != SQLITE_OK) {
    connection_->fail();
  }
}
// NOLINTEND(performance-no-int-to-ptr)

void Statement::bind_value(int index, const Value& value) {
  std::visit([&](const auto& held) { bind_one(index, held); }, value);
}

bool Statement::next() {
  const int code = sqlite3_step(handle_.get());
  if (code != SQLITE_ROW && code != SQLITE_DONE) connection_->fail();
  return code == SQLITE_ROW;
}

int Statement::run_bound() {
  while (next()) {
  }
  return sqlite3_changes(connection_->handle());
}

int Statement::run_with_row(const Statement& source) {
  reset();
  for (int column = 0; column < source.column_count(); ++column) {
    if (sqlite3_bind_value(handle_.get(), column + 1,
                           sqlite3_column_value(source.handle_.get(), column)) != SQLITE_OK)
      connection_->fail();
  }
  return run_bound();
}

int Statement::run_with_values(const Row& values) {
  reset();
  int index = 0;
  for (const Value& value : values) bind_value(++index, value);
  return run_bound();
}

int Statement::column_count() const { return sqlite3_column_count(handle_.get()); }

bool Statement::is_null(int column) const {
  return sqlite3_column_type(handle_.get(), column) == SQLITE_NULL;
}
std::int64_t Statement::integer(int column) const {
  return sqlite3_column_int64(handle_.get(), column);
}
double Statement::real(int column) const { return sqlite3_column_double(handle_.get(), column); }

std::string_view Statement::text(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

Value Statement::value(int column) const {
  switch (sqlite3_column_type(handle_.get(), column)) {
    case SQLITE_NULL:
      return Null();
    case SQLITE_INTEGER:
      return integer(column);
    case SQLITE_FLOAT:
      return real(column);
    case SQLITE_TEXT:
      return std::string(text(column));
    default:
      break;
  }
  std::string hex;
  for (const char byte : text(column))
    hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return hex;
}

Row Statement::row() const {
  Row values;
  for (int column = 0; column < sqlite3_column_count(handle_.get()); ++column)
    values.push_back(value(column));
  return values;
}

Table Statement::table() {
  Table table;
  for (int column = 0; column < sqlite3_column_count(handle_.get()); ++column) {
    table.columns.emplace_back(sqlite3_column_name(handle_.get(), column));
  }
  while (next()) table.rows.push_back(row());
  return table;
}

std::optional<std::string> Connection::lock_fault() const {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(handle(), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  if (file == nullptr || file->pMethods == nullptr) return std::nullopt;
  // Through SQLite's own descriptor, as closing another would drop this process's locks.
  errno = 0;
  if (file->pMethods->xLock(file, SQLITE_LOCK_SHARED) == SQLITE_OK) {
    file->pMethods->xUnlock(file, SQLITE_LOCK_NONE);
  } else if (errno == ENOLCK || errno == ENOSYS || errno == EOPNOTSUPP) {
    return system_reason();
  }
  return std::nullopt;
}

void Connection::Close::operator()(sqlite3* handle) const { sqlite3_close_v2(handle); }

Connection::Connection(const std::filesystem::path& path, Access access) : path_(path) {
  // An absolute path is never taken for ":memory:" or a "file:" address.
  std::string name = path.empty() ? "" : std::filesystem::absolute(path).string();
  int mode =
      access == Access::write ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE : SQLITE_OPEN_READONLY;
  if (access == Access::frozen) {
    for (const unsigned char c : std::exchange(name, "file:")) name += fmt::format("%{:02x}", c);
    name += "?immutable=1";
    mode |= SQLITE_OPEN_URI;
  }
  sqlite3* handle = nullptr;
  const int code = sqlite3_open_v2(name.c_str(), &handle, mode | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(handle);
  if (code != SQLITE_OK) fail();
  sqlite3_busy_handler(
      handle,
      [](void* self, int tries) {
        constexpr std::chrono::duration<double> pause(0.01);
        const auto& keep_waiting = static_cast<Connection*>(self)->keep_waiting_;
        if (keep_waiting && !keep_waiting(tries * pause.count())) return 0;
        std::this_thread::sleep_for(pause);
        return 1;
      },
      this);
}

void Connection::interrupt_on(std::atomic<bool>& stop) {
  on_busy([&stop](double) { return !stop; });
  sqlite3_progress_handler(
      handle(), 10'000, [](void* flag) { return *static_cast<std::atomic<bool>*>(flag) ? 1 : 0; },
      &stop);
}

void Connection::execute(std::string_view script) {
  while (!script.empty()) {
    if (Statement statement(*this, script); !statement.empty()) statement.run();
  }
}

void Connection::fail() const {
  const int code = sqlite3_errcode(handle());
  std::string cause = sqlite3_errmsg(handle());
  const int system_code = sqlite3_system_errno(handle());
  if (code == SQLITE_FULL) cause = "the disk is full";
  if (code == SQLITE_BUSY) cause = "gave up waiting for another program that is using it";
  if (code == SQLITE_CORRUPT) cause = "the file is damaged";
  if ((code == SQLITE_IOERR || code == SQLITE_CANTOPEN) && system_code != 0) {
    cause += " (" + std::generic_category().message(system_code) + ")";
  }
  throw StoreError(fmt::format("{}: {}", path_.string(), cause), code);
}

Transaction::Transaction(Connection& connection, Connection::Access access)
    : connection_(connection) {
  connection.execute(access == Connection::Access::write ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
  if (open_) sqlite3_exec(connection_.handle(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Transaction::commit() {
  connection_.execute("COMMIT");
  open_ = false;
}

}  // namespace cnrg
