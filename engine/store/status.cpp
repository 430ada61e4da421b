#include "store/status.hpp"

namespace cnrg {

JobCounts& JobCounts::operator+=(const JobCounts& other) {
  done += other.done;
  failed += other.failed;
  skipped += other.skipped;
  left += other.left;
  return *this;
}

std::vector<ExperimentStatus> experiment_statuses(Connection& db, std::string_view experiment) {
  Statement experiments = db.prepare(
      "SELECT name, jobs FROM experiments JOIN specs ON id = spec_id WHERE ? IN ('', name) ORDER "
      "BY name");
  experiments.bind(experiment);
  Statement stages = db.prepare(R"(
      WITH RECURSIVE own AS MATERIALIZED (
        SELECT job_id, p.part, min(p.stage) AS stage, p.parent_id, j.id IS NOT NULL AS ended,
               j.error IS NOT NULL AS failed
        FROM planned p LEFT JOIN jobs j ON j.id = p.job_id AND j.part = p.part
        WHERE experiment = ? GROUP BY job_id, p.part
      ), waiting AS MATERIALIZED (SELECT job_id, parent_id FROM own WHERE NOT ended AND part = ''
      ), lost (id) AS (
        SELECT job_id FROM own WHERE failed AND part = ''
        UNION SELECT job_id FROM lost JOIN waiting ON parent_id = id)
      SELECT stage, count(*), sum(ended), sum(failed), sum(NOT ended AND job_id IN lost)
      FROM own GROUP BY stage)");
  std::vector<ExperimentStatus> statuses;
  while (experiments.next()) {
    ExperimentStatus status{std::string(experiments.text(0)),
                            static_cast<std::uint64_t>(experiments.integer(1))};
    for (stages.bind(status.name); stages.next();) {
      const auto count = [&](int column) {
        return static_cast<std::uint64_t>(stages.integer(column));
      };
      const JobCounts counts{count(2) - count(3), count(3), count(4),
                             count(1) - count(2) - count(4)};
      status.stages[std::string(stages.text(0))] = counts;
      status.total += counts;
    }
    statuses.push_back(std::move(status));
  }
  return statuses;
}

Table list_failures(Connection& db, std::string_view experiment) {
  return db.query("SELECT * FROM failures WHERE ? IN ('', experiment)", experiment);
}

}  // namespace cnrg
