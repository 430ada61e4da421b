#include "store/drop.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "store/status.hpp"

namespace cnrg {
namespace {

constexpr std::string_view find_what_stays = R"sql(
CREATE TEMP TABLE kept_jobs (id INTEGER, part TEXT, PRIMARY KEY (id, part)) WITHOUT ROWID;
INSERT OR IGNORE INTO kept_jobs
SELECT job_id, part FROM cells CROSS JOIN part_sets ON id = part_set WHERE spec_id NOT IN gone_specs;
CREATE TEMP TABLE kept_inputs AS
SELECT source_id FROM datasets WHERE spec_id NOT IN gone_specs
UNION SELECT labels_id FROM datasets WHERE spec_id NOT IN gone_specs;
CREATE TEMP TABLE gone_jobs AS SELECT id, part, stage, source_id, bytes FROM jobs j
WHERE NOT EXISTS (SELECT 1 FROM kept_jobs k WHERE k.id = j.id AND k.part = j.part);
)sql";

constexpr std::string_view delete_the_rest = R"sql(
DELETE FROM experiments WHERE spec_id IN gone_specs;
DELETE FROM specs WHERE id IN gone_specs;
DELETE FROM datasets WHERE spec_id IN gone_specs;
DELETE FROM cells WHERE spec_id IN gone_specs;
DELETE FROM spec_models WHERE spec_id IN gone_specs;
DELETE FROM spec_options WHERE spec_id IN gone_specs;
DELETE FROM source_values WHERE spec_id IN gone_specs;
DELETE FROM part_sets WHERE id NOT IN (SELECT part_set FROM cells);
DELETE FROM scores WHERE (job_id, part) IN (SELECT id, part FROM gone_jobs);
DELETE FROM jobs WHERE (id, part) IN (SELECT id, part FROM gone_jobs);
DELETE FROM runs WHERE id NOT IN (SELECT run_id FROM jobs);
DELETE FROM blobs WHERE id NOT IN kept_inputs AND id NOT IN (SELECT id FROM jobs);
DELETE FROM rule_uses WHERE id IN (
  SELECT u.id FROM grammars g CROSS JOIN rule_uses u ON u.id BETWEEN first_use AND last_use
  WHERE g.id NOT IN (SELECT id FROM blobs));
DELETE FROM grammars WHERE id NOT IN (SELECT id FROM blobs);
DELETE FROM rule_texts WHERE id NOT IN (SELECT rule_id FROM rule_uses);
)sql";

/// A shard, or a run with --reuse, lists only its own cells, so other jobs would seem unused.
void check_kept_are_listed(Connection& db) {
  Statement at_risk = db.prepare(R"(
      SELECT 1 FROM experiments e JOIN datasets d USING (spec_id)
      WHERE e.name = ? AND spec_id NOT IN gone_specs AND source_id IN (SELECT source_id FROM gone_jobs))");
  for (const ExperimentStatus& status : experiment_statuses(db)) {
    if (status.total.sum() == status.planned || !at_risk.bind(status.name).next()) continue;
    throw InputError(fmt::format(
        "{}: only a part of the experiment {} is listed here, so jobs that it needs might go; "
        "nothing was removed. First run its spec into this file, without --shard or --reuse",
        db.path().string(), in_quotes(status.name)));
  }
}

}  // namespace

Loss foresee_drop(Connection& db, const Unwanted& unwanted) {
  db.prepare(R"(CREATE TEMP TABLE gone_specs AS SELECT id FROM specs
                WHERE ? IN ('', experiment) AND NOT (? AND id IN (SELECT spec_id FROM experiments)))")
      .run(unwanted.experiment, unwanted.earlier_only);
  db.execute(find_what_stays);
  check_kept_are_listed(db);
  Statement jobs = db.prepare(R"(
      SELECT (SELECT count(*) FROM gone_specs), count(*), sum(stage = 'extract'),
             sum(stage = 'generate'), sum(bytes) FROM gone_jobs)");
  jobs.next();
  const auto count = [&](int column) { return static_cast<std::uint64_t>(jobs.integer(column)); };
  Loss loss{.specs = count(0),
            .jobs = count(1),
            .grammars = count(2),
            .samples = count(3),
            .bytes = jobs.real(4)};
  for (Statement datasets = db.prepare(R"(
      SELECT DISTINCT name, source_id IN kept_inputs FROM datasets WHERE spec_id IN gone_specs
      ORDER BY name)");
       datasets.next();)
    (datasets.integer(1) != 0 ? loss.shared_datasets : loss.datasets)
        .emplace_back(datasets.text(0));
  return loss;
}

Loss drop(WritableDatabase& database, const Unwanted& unwanted) {
  database.take_from_readers();
  Connection& db = database.connection();
  db.execute("PRAGMA secure_delete = ON");
  Transaction transaction(db, Connection::Access::write);
  Loss loss = foresee_drop(db, unwanted);
  db.execute(delete_the_rest);
  transaction.commit();
  db.execute("VACUUM");
  return loss;
}

}  // namespace cnrg
