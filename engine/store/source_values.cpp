#include "store/source_values.hpp"

namespace cnrg {

bool describes_one_graph(const Output& output) {
  return output.role == Output::Role::property || output.role == Output::Role::count;
}

bool has_source_value(Connection& db, Id spec, std::string_view dataset, std::string_view output) {
  return db.integer(
             "SELECT count(*) FROM source_values WHERE (spec_id, dataset, metric) = (?, ?, ?)",
             spec, dataset, output) > 0;
}

void store_source_values(Connection& db, Id spec, std::string_view dataset, const Scores& scores) {
  Statement insert = db.prepare("INSERT OR IGNORE INTO source_values VALUES (?, ?, ?, ?, ?)");
  for (const Score& score : scores) {
    const Output& output = *find_output(score.name);
    if (describes_one_graph(output))
      insert.run(spec, dataset, score.name, score.value, output.role == Output::Role::count);
  }
}

}  // namespace cnrg
