#include "store/overview.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace cnrg {

Overview read_overview(Connection& db, const std::string& experiment) {
  std::vector<std::string> names;
  for (const Axis& axis : axes()) names.emplace_back(axis.column);
  const auto ask = [&](std::string_view sql) {
    return db.query(fmt::format(fmt::runtime(sql), join(names, ", ")), experiment);
  };
  const Row spec =
      ask("SELECT path, text FROM experiments JOIN specs ON id = spec_id WHERE name = ?")
          .rows.at(0);
  Overview overview;
  overview.spec_path = std::get<std::string>(spec[0]);
  overview.spec_text = std::get<std::string>(spec[1]);
  overview.datasets = ask(R"(
      SELECT d.name AS dataset, nodes, edges, seed, coalesce(path, 'catalog') AS file, notes, source_id
      FROM experiments e JOIN datasets d USING (spec_id) WHERE e.name = ? ORDER BY nodes, d.name)");
  overview.estimates = ask(R"(
      SELECT dataset, {}, model, metric, n, mean, sd, ci_low, ci_high
      FROM summary WHERE experiment = ? AND n > 0)");
  overview.products = ask(R"(
      SELECT dataset, {}, model, coalesce(graph_id, grammar_id)
      FROM results WHERE experiment = ? AND metric IN ('rules', 'nodes') ORDER BY repeat, sample)");
  // Beside min(), SQLite takes the bare columns from the row that has the least.
  overview.failures = ask(R"(
      SELECT count(*) AS jobs, stage, dataset, model, message, {},
             min(repeat) AS repeat
      FROM failures WHERE experiment = ?
      GROUP BY stage, dataset, model, message ORDER BY jobs DESC, dataset, model)");
  overview.notes = ask(R"(
      SELECT dataset, model, metric, note, count(*) AS count FROM notes WHERE experiment = ?
      GROUP BY dataset, model, metric, note)");
  overview.runs = ask(R"(
      SELECT started AS started_utc, version, host, machine, threads, jobs,
             seconds AS job_seconds
      FROM (SELECT run_id, count(*) AS jobs, sum(seconds) AS seconds
            FROM (SELECT DISTINCT job_id, part FROM planned WHERE experiment = ?) p
            CROSS JOIN jobs j ON j.id = p.job_id AND j.part = p.part GROUP BY run_id)
      JOIN runs ON id = run_id ORDER BY started, host)");
  return overview;
}

}  // namespace cnrg
