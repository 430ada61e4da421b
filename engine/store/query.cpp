#include "store/query.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include "core/error.hpp"

namespace cnrg {

std::vector<Table> run_query(Connection& db, std::string_view sql) {
  constexpr std::string_view refusal =
      "`cnrg sql` only reads this database; use sqlite3 to change or attach one";
  sqlite3_limit(db.handle(), SQLITE_LIMIT_ATTACHED, 0);
  std::vector<Table> tables;
  try {
    while (!sql.empty()) {
      Statement statement(db, sql);
      if (statement.empty()) continue;
      if (!statement.read_only()) throw InputError(std::string(refusal));
      if (Table table = statement.table(); !table.columns.empty())
        tables.push_back(std::move(table));
    }
  } catch (const StoreError& error) {
    if (error.code() != SQLITE_ERROR && error.code() != SQLITE_READONLY) throw;
    throw InputError(fmt::format("{}; the main views are results, summary, rule_usage and failures",
                                 error.what()));
  }
  if (tables.empty()) throw InputError("the query is empty; try \"SELECT * FROM summary\"");
  return tables;
}

}  // namespace cnrg
