#pragma once

// A thin wrapper round SQLite's C interface. Values reach SQL only as bound parameters.

#include <atomic>
#include <concepts>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "store/table.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace cnrg {

/// The database could not be read or written. The message names the file and the cause.
class StoreError : public std::runtime_error {
 public:
  StoreError(const std::string& what, int code) : std::runtime_error(what), code_(code) {}

  /// SQLite's primary result code.
  int code() const { return code_; }

 private:
  int code_;
};

/// Marks bytes to be bound as a blob and not as text.
struct Bytes {
  std::string_view content;
};

class Connection;

class Statement {
 public:
  /// Prepares the first statement of `sql`, and moves `sql` past it.
  Statement(Connection& connection, std::string_view& sql);

  /// There was nothing but blanks and comments.
  bool empty() const { return !handle_; }
  bool read_only() const;

  /// Starts again with these parameters, which are copied.
  template <class... Values>
  Statement& bind(const Values&... values) {
    reset();
    [[maybe_unused]] int index = 0;
    (bind_one(++index, values), ...);
    return *this;
  }

  /// Binds and runs to the end. Returns how many rows it changed.
  template <class... Values>
  int run(const Values&... values) {
    bind(values...);
    return run_bound();
  }

  /// The same, with the row that `source` stands on, or a list, as the parameters.
  int run_with_row(const Statement& source);
  int run_with_values(const Row& values);

  void bind_value(int index, const Value& value);

  /// Moves to the next row; false at the end.
  bool next();
  void reset();

  int column_count() const;
  bool is_null(int column) const;
  std::int64_t integer(int column) const;
  double real(int column) const;
  /// Text or a blob. Valid until the next row.
  std::string_view text(int column) const;
  /// A blob comes as hexadecimal text.
  Value value(int column) const;
  Row row() const;

  /// All the remaining rows.
  Table table();

 private:
  int run_bound();
  void bind_one(int index, Null value);
  void bind_one(int index, double value);
  void bind_one(int index, std::string_view value);
  void bind_one(int index, Bytes value);
  void bind_integer(int index, std::int64_t value);
  void bind_one(int index, std::integral auto value) {
    bind_integer(index, static_cast<std::int64_t>(value));
  }
  template <class T>
  void bind_one(int index, const std::optional<T>& value) {
    if (value) return bind_one(index, *value);
    bind_one(index, Null());
  }

  struct Finalize {
    void operator()(sqlite3_stmt* handle) const;
  };
  Connection* connection_;
  std::unique_ptr<sqlite3_stmt, Finalize> handle_;
};

/// One thread at a time may use it.
class Connection {
 public:
  /// `frozen` reads with no locks and no log, so nobody may be writing.
  enum class Access { read, write, frozen };

  /// An empty path gives a temporary database.
  Connection(const std::filesystem::path& path, Access access);
  Connection(const Connection&) = delete;

  const std::filesystem::path& path() const { return path_; }
  sqlite3* handle() const { return handle_.get(); }

  Statement prepare(std::string_view sql) { return {*this, sql}; }
  void execute(std::string_view script);

  template <class... Values>
  Table query(std::string_view sql, const Values&... values) {
    return prepare(sql).bind(values...).table();
  }

  /// The first column of the first row; 0 if there is none.
  template <class... Values>
  std::int64_t integer(std::string_view sql, const Values&... values) {
    Statement statement = prepare(sql);
    return statement.bind(values...).next() ? statement.integer(0) : 0;
  }

  /// While another process holds a lock, `keep_waiting(seconds so far)` is asked again and again.
  /// By default it waits for ever.
  void on_busy(std::function<bool(double)> keep_waiting) {
    keep_waiting_ = std::move(keep_waiting);
  }

  /// Once `stop` is set, a statement that runs or waits for a lock fails.
  void interrupt_on(std::atomic<bool>& stop);

  /// The system's words, if the file system has no locks. Ask before the first statement, which
  /// would take that for another program's lock, and wait for ever.
  std::optional<std::string> lock_fault() const;

  /// Throws `StoreError` for the last failure.
  [[noreturn]] void fail() const;

 private:
  struct Close {
    void operator()(sqlite3* handle) const;
  };
  std::filesystem::path path_;
  std::function<bool(double)> keep_waiting_;
  std::unique_ptr<sqlite3, Close> handle_;
};

/// Rolls back unless committed. One that only reads sees the database as of one moment.
class Transaction {
 public:
  Transaction(Connection& connection, Connection::Access access);
  Transaction(const Transaction&) = delete;
  ~Transaction();

  void commit();

 private:
  Connection& connection_;
  bool open_ = true;
};

}  // namespace cnrg
