#include "store/schema.hpp"

#include <fmt/format.h>

#include <array>

namespace cnrg {

Migrations migrations() {
  static const std::array steps{format_1(), format_2()};
  return steps;
}

void migrate(Connection& db, Migrations steps) {
  const auto format = [&] { return static_cast<std::size_t>(db.integer("PRAGMA user_version")); };
  if (format() >= steps.size()) return;
  Transaction transaction(db, Connection::Access::write);
  for (std::size_t step = format(); step < steps.size(); ++step) db.execute(steps[step].change);
  db.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id,
                         steps.size()));
  transaction.commit();
}

}  // namespace cnrg
