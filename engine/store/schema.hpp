#pragma once

#include <span>
#include <string>

#include "store/sqlite.hpp"

namespace cnrg {

/// "cnrg" in ASCII, as `PRAGMA application_id`.
inline constexpr std::int64_t application_id = 0x636e7267;

struct Migration {
  std::string change;
  /// Temporary tables and views that let a file be read as if it had been changed.
  std::string stand_in{};
};

Migration format_1();
Migration format_2();

/// Step i takes a database from format i to format i + 1, and an empty file is format 0. A step
/// that has been released is never edited: a change to a table or view is a new step.
using Migrations = std::span<const Migration>;
Migrations migrations();

/// Brings the database up to the last format, in one transaction.
void migrate(Connection& db, Migrations steps);

}  // namespace cnrg
