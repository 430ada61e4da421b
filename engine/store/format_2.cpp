#include <fmt/format.h>

#include "store/schema.hpp"

namespace cnrg {
namespace {

// {0} is TEMP for a file that is only read.
constexpr std::string_view new_views = R"sql(
-- The value of each option of each model, defaults included.
CREATE {0} TABLE spec_options (
  spec_id INTEGER NOT NULL,
  model TEXT NOT NULL,
  option TEXT NOT NULL,
  value REAL NOT NULL,
  PRIMARY KEY (spec_id, model, option)
) STRICT, WITHOUT ROWID;

CREATE {0} TABLE source_values (
  spec_id INTEGER NOT NULL,
  dataset TEXT NOT NULL,
  metric TEXT NOT NULL,
  value REAL,
  grows INTEGER NOT NULL,  -- a count, to be multiplied by a model's scale
  PRIMARY KEY (spec_id, dataset, metric)
) STRICT, WITHOUT ROWID;

CREATE {0} VIEW models AS
SELECT e.name AS experiment, m.model, m.name, m.keeps_nodes
FROM experiments e CROSS JOIN spec_models m USING (spec_id);

CREATE {0} VIEW options AS
SELECT name AS experiment, model, option, value
FROM experiments CROSS JOIN spec_options USING (spec_id);

CREATE {0} VIEW sources AS
SELECT name AS experiment, dataset, metric, value
FROM experiments CROSS JOIN source_values USING (spec_id);

-- The source against all of a model's samples. Values that differ only by rounding are ties.
CREATE {0} VIEW significance AS
WITH drawn AS (
  SELECT experiment, r.dataset, clusterer, policy, mu, oversize, r.model, r.metric, r.value AS x,
         s.value * iif(s.grows, coalesce(o.value, 1), 1) AS source
  FROM results r
  CROSS JOIN experiments e ON e.name = r.experiment
  CROSS JOIN source_values s ON (s.spec_id, s.dataset, s.metric) = (e.spec_id, r.dataset, r.metric)
  LEFT JOIN spec_options o ON (o.spec_id, o.model, o.option) = (e.spec_id, r.model, 'scale')
  WHERE r.sample IS NOT NULL AND r.value IS NOT NULL AND s.value IS NOT NULL
), centered AS (
  SELECT *, 1e-13 * max(abs(source), 1) AS tie, x - avg(x) OVER (
    PARTITION BY experiment, dataset, clusterer, policy, mu, oversize, model, metric) AS deviation
  FROM drawn
), moments AS (
  SELECT experiment, dataset, clusterer, policy, mu, oversize, model, metric,
         min(source) AS source, count(*) AS n,
         CASE WHEN min(x) = max(x) THEN min(x) ELSE avg(x) END AS mean,
         CASE WHEN count(*) < 2 THEN NULL WHEN max(x) - min(x) <= min(tie) THEN 0.0
              ELSE sqrt(sum(deviation * deviation) / (count(*) - 1)) END AS sd,
         min(sum(x >= source - tie), sum(x <= source + tie)) AS beyond
  FROM centered
  GROUP BY experiment, dataset, clusterer, policy, mu, oversize, model, metric
)
SELECT experiment, dataset, clusterer, policy, mu, oversize, model, metric, source, n, mean, sd,
       (source - mean) / nullif(sd, 0) AS z, min(1.0, 2.0 * (beyond + 1) / (n + 1)) AS p
FROM moments;
)sql";

// Format 1 names a model's generator only in its jobs, and had just these four that keep nodes.
constexpr std::string_view models_of_format_1 = R"sql(
SELECT DISTINCT c.spec_id, c.model, nullif(j.algorithm, 'command') AS name,
       j.algorithm IN ('cnrg_ordered', 'cnrg_guided', 'chung_lu', 'dcsbm') AS keeps_nodes
FROM cells c CROSS JOIN jobs j ON j.id = c.job_id AND j.part = ''
WHERE c.stage = 'generate';
)sql";

constexpr std::string_view models_table = R"sql(
CREATE TABLE spec_models (
  spec_id INTEGER NOT NULL,
  model TEXT NOT NULL,  -- its label
  name TEXT,            -- NULL for an outside command
  keeps_nodes INTEGER NOT NULL,
  PRIMARY KEY (spec_id, model)
) STRICT, WITHOUT ROWID;
)sql";

// These ids are the file's own, and small, because there are millions of uses.
constexpr std::string_view shared_rules = R"sql(
CREATE TABLE rule_texts (
  id INTEGER PRIMARY KEY,
  rule TEXT NOT NULL,
  omega INTEGER NOT NULL,
  nodes INTEGER NOT NULL,
  edges INTEGER NOT NULL
) STRICT;

CREATE TABLE rule_uses (
  id INTEGER PRIMARY KEY,
  rule_id INTEGER NOT NULL,
  frequency INTEGER NOT NULL
) STRICT;

-- A grammar's rules are one run of rule_uses, with the start rule first. In the order of writing,
-- neighbours share most of their texts, so a scan finds them in the cache.
CREATE TABLE grammars (
  id INTEGER NOT NULL UNIQUE,
  first_use INTEGER PRIMARY KEY,
  last_use INTEGER NOT NULL
) STRICT;

INSERT INTO rule_texts (rule, omega, nodes, edges)
SELECT rule, omega, nodes, edges FROM rules GROUP BY rule ORDER BY count(*) DESC;
CREATE INDEX by_text ON rule_texts (rule);
INSERT INTO rule_uses (rule_id, frequency)
SELECT id, frequency FROM rules CROSS JOIN rule_texts USING (rule) ORDER BY grammar_id, position;
INSERT INTO grammars
SELECT grammar_id, sum(count(*)) OVER so_far - count(*) + 1, sum(count(*)) OVER so_far
FROM rules GROUP BY grammar_id WINDOW so_far AS (ORDER BY grammar_id);
DROP INDEX by_text;
DROP VIEW rule_usage;
DROP TABLE rules;

CREATE VIEW rule_usage AS
SELECT g.id AS grammar_id, rule, omega, nodes, edges, frequency
FROM grammars g
CROSS JOIN rule_uses u ON u.id BETWEEN g.first_use AND g.last_use
CROSS JOIN rule_texts t ON t.id = u.rule_id;
)sql";

// A cell of the stage 'refit' only leads to a later generation, and has no results of its own.
constexpr std::string_view generations = R"sql(
DROP VIEW results;
DROP VIEW planned;

-- Every job that an experiment's latest spec asks for.
CREATE VIEW planned AS
SELECT e.name AS experiment, c.dataset, c.clusterer, c.policy, c.mu, c.oversize, c.repeat,
       c.model, c.sample, CASE p.part WHEN '' THEN c.stage ELSE 'score' END AS stage,
       c.job_id, p.part, c.parent_id, c.root_id,
       CASE WHEN c.policy IS NULL THEN NULL WHEN c.sample IS NULL THEN c.job_id
            WHEN c.stage = 'generate' THEN c.parent_id END AS grammar_id,
       CASE WHEN c.stage = 'generate' THEN c.job_id END AS graph_id
FROM experiments e
CROSS JOIN cells c ON c.spec_id = e.spec_id
CROSS JOIN part_sets p ON p.id = c.part_set;

CREATE VIEW results AS
SELECT experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample, metric, value,
       grammar_id, graph_id
FROM planned CROSS JOIN scores USING (job_id, part)
WHERE stage != 'refit';
)sql";

}  // namespace

Migration format_2() {
  return {fmt::format("{} INSERT INTO spec_models {}{}{}{}", models_table, models_of_format_1,
                      shared_rules, generations, fmt::format(new_views, "")),
          fmt::format("CREATE TEMP VIEW grammars AS SELECT DISTINCT grammar_id AS id FROM rules;"
                      "CREATE TEMP VIEW spec_models AS {}{}",
                      models_of_format_1, fmt::format(new_views, "TEMP"))};
}

}  // namespace cnrg
