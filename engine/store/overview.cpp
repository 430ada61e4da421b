#include "store/overview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/json.hpp"
#include "core/text.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {
namespace {

constexpr int metric_place = axis_count + 2;

/// The next two checks spare a study that has nothing to test a pass over all its results.
bool has_statistics(const Table& sources) {
  return std::ranges::any_of(sources.rows, [](const Row& row) {
    return std::ranges::count(size_outputs(), std::get<std::string>(row[1]), &Output::name) == 0;
  });
}

bool has_enough_samples(const Table& products) {
  std::map<Row, std::int64_t> counts;
  return std::ranges::any_of(products.rows, [&](const Row& row) {
    return ++counts[Row(row.begin(), row.end() - 1)] >= fewest_null_samples;
  });
}

void read_values(Overview& overview, Statement rows, const std::string& experiment) {
  std::set<std::string> metrics;
  for (const Row& row : overview.tests.rows)
    metrics.insert(json_string(std::get<std::string>(row[metric_place])));
  for (const Row& row : overview.estimates.rows) {
    const Output* output = find_output(std::get<std::string>(row[metric_place]));
    if (output != nullptr && output->role == Output::Role::copying)
      metrics.insert(json_string(output->name));
  }
  if (metrics.empty()) return;
  rows.bind(experiment, '[' + join(std::vector(metrics.begin(), metrics.end()), ",") + ']');
  while (rows.next()) {
    Row key = rows.row();
    key.pop_back();
    overview.values[std::move(key)].push_back(rows.real(metric_place + 1));
  }
}

}  // namespace

Overview read_overview(Connection& db, const std::string& experiment) {
  std::vector<std::string> names;
  for (const Axis& axis : axes()) names.emplace_back(axis.column);
  const auto prepare = [&](std::string_view sql) {
    return db.prepare(fmt::format(fmt::runtime(sql), join(names, ", "), fewest_null_samples));
  };
  const auto ask = [&](std::string_view sql) { return prepare(sql).bind(experiment).table(); };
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
  overview.models = ask("SELECT model, name, keeps_nodes FROM models WHERE experiment = ?");
  overview.options = ask("SELECT model, option, value FROM options WHERE experiment = ?");
  overview.sources =
      ask("SELECT dataset, metric, value FROM sources WHERE experiment = ? AND value IS NOT NULL");
  if (has_statistics(overview.sources) && has_enough_samples(overview.products)) {
    overview.tests = ask(R"(
        SELECT dataset, {}, model, metric, source, n, z, p FROM significance
        WHERE experiment = ? AND n >= {} AND p IS NOT NULL)");
  }
  read_values(overview, prepare(R"(
      SELECT dataset, {}, model, metric, value FROM results
      WHERE experiment = ? AND value IS NOT NULL AND metric IN (SELECT j.value FROM json_each(?) j))"),
              experiment);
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
