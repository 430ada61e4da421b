#include "store/schema.hpp"

namespace cnrg {

// Every job's id comes from its key, so two databases agree on it and merging is plain copying.
Migration format_1() {
  return {R"sql(
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  started TEXT NOT NULL,  -- UTC
  version TEXT NOT NULL,
  host TEXT NOT NULL,
  machine TEXT NOT NULL,
  threads INTEGER NOT NULL
) STRICT;

CREATE TABLE specs (
  id INTEGER PRIMARY KEY,
  experiment TEXT NOT NULL,
  path TEXT NOT NULL,
  text TEXT NOT NULL,
  jobs INTEGER NOT NULL  -- of all shards together
) STRICT;

CREATE TABLE experiments (
  name TEXT PRIMARY KEY,
  spec_id INTEGER NOT NULL,  -- its latest spec
  since REAL NOT NULL        -- Unix time
) STRICT;

CREATE TABLE datasets (
  spec_id INTEGER NOT NULL,
  name TEXT NOT NULL,
  path TEXT,                   -- NULL for a graph of the catalog
  seed INTEGER NOT NULL,
  nodes INTEGER NOT NULL,
  edges INTEGER NOT NULL,
  notes TEXT NOT NULL,         -- what was skipped, merged or dropped
  source_id INTEGER NOT NULL,  -- a blob
  labels_id INTEGER NOT NULL,  -- a blob
  PRIMARY KEY (spec_id, name)
) STRICT;

-- A place in a spec's grid, and the job that fills it.
CREATE TABLE cells (
  spec_id INTEGER NOT NULL,
  branch INTEGER NOT NULL,
  position INTEGER NOT NULL,
  stage TEXT NOT NULL,
  dataset TEXT NOT NULL,
  clusterer TEXT,
  policy TEXT,
  mu INTEGER,
  oversize TEXT,
  repeat INTEGER NOT NULL,
  model TEXT,
  sample INTEGER,
  job_id INTEGER NOT NULL,
  parent_id INTEGER NOT NULL,
  root_id INTEGER NOT NULL,
  part_set INTEGER NOT NULL,
  place INTEGER NOT NULL,  -- like job_id, but blind to the graph's content and to revisions
  PRIMARY KEY (spec_id, branch, position)
) STRICT, WITHOUT ROWID;

-- The parts that a cell asks for: '' is its own job, 'gcd@1' a metric at a revision.
CREATE TABLE part_sets (
  id INTEGER NOT NULL,
  part TEXT NOT NULL,
  PRIMARY KEY (id, part)
) STRICT, WITHOUT ROWID;

-- A job has a row once it has ended, and never before.
CREATE TABLE jobs (
  id INTEGER NOT NULL,
  part TEXT NOT NULL,
  key BLOB NOT NULL,
  parent_id INTEGER NOT NULL,  -- the blob that it started from
  source_id INTEGER NOT NULL,
  stage TEXT NOT NULL,
  algorithm TEXT NOT NULL,
  run_id INTEGER NOT NULL,
  seconds REAL NOT NULL,
  bytes INTEGER NOT NULL,
  note TEXT,
  error TEXT,  -- NULL if it succeeded
  PRIMARY KEY (id, part)
) STRICT, WITHOUT ROWID;

CREATE TABLE blobs (
  id INTEGER PRIMARY KEY,
  kind TEXT NOT NULL,
  data BLOB NOT NULL
) STRICT;

CREATE TABLE scores (
  job_id INTEGER NOT NULL,
  part TEXT NOT NULL,
  metric TEXT NOT NULL,
  value REAL,
  reason TEXT,  -- why the value is NULL
  PRIMARY KEY (job_id, part, metric)
) STRICT, WITHOUT ROWID;

CREATE TABLE rules (
  grammar_id INTEGER NOT NULL,
  position INTEGER NOT NULL,  -- 0 is the start rule
  rule TEXT NOT NULL,
  omega INTEGER NOT NULL,
  nodes INTEGER NOT NULL,
  edges INTEGER NOT NULL,
  frequency INTEGER NOT NULL,
  PRIMARY KEY (grammar_id, position)
) STRICT, WITHOUT ROWID;

-- Student's t at 0.975, which SQL has no function for.
CREATE TABLE t_quantiles (
  degrees_of_freedom INTEGER PRIMARY KEY,
  t REAL NOT NULL
) STRICT;

-- Every job that an experiment's latest spec asks for.
CREATE VIEW planned AS
SELECT e.name AS experiment, c.dataset, c.clusterer, c.policy, c.mu, c.oversize, c.repeat,
       c.model, c.sample, CASE p.part WHEN '' THEN c.stage ELSE 'score' END AS stage,
       c.job_id, p.part, c.parent_id, c.root_id,
       CASE WHEN c.policy IS NULL THEN NULL WHEN c.sample IS NULL THEN c.job_id
            ELSE c.parent_id END AS grammar_id,
       CASE WHEN c.sample IS NOT NULL THEN c.job_id END AS graph_id
FROM experiments e
CROSS JOIN cells c ON c.spec_id = e.spec_id
CROSS JOIN part_sets p ON p.id = c.part_set;

CREATE VIEW results AS
SELECT experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample, metric, value,
       grammar_id, graph_id
FROM planned CROSS JOIN scores USING (job_id, part);

CREATE VIEW summary AS
WITH by_repeat AS (
  SELECT experiment, dataset, clusterer, policy, mu, oversize, model, metric, avg(value) AS x
  FROM results
  GROUP BY experiment, dataset, clusterer, policy, mu, oversize, model, metric, repeat
), centered AS (
  SELECT *, x - avg(x) OVER (
    PARTITION BY experiment, dataset, clusterer, policy, mu, oversize, model, metric) AS deviation
  FROM by_repeat
), moments AS (
  SELECT experiment, dataset, clusterer, policy, mu, oversize, model, metric, count(x) AS n,
         CASE WHEN min(x) = max(x) THEN min(x) ELSE avg(x) END AS mean,
         CASE WHEN count(x) < 2 THEN NULL WHEN min(x) = max(x) THEN 0.0
              ELSE sqrt(sum(deviation * deviation) / (count(x) - 1)) END AS sd
  FROM centered
  GROUP BY experiment, dataset, clusterer, policy, mu, oversize, model, metric
)
SELECT moments.*, mean - t * sd / sqrt(n) AS ci_low, mean + t * sd / sqrt(n) AS ci_high
FROM moments LEFT JOIN t_quantiles ON degrees_of_freedom = n - 1;

CREATE VIEW rule_usage AS
SELECT grammar_id, rule, omega, nodes, edges, frequency FROM rules;

CREATE VIEW failures AS
SELECT experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample, p.stage,
       j.error AS message
FROM planned p CROSS JOIN jobs j ON j.id = p.job_id AND j.part = p.part
WHERE j.error IS NOT NULL;

-- Why a value is NULL, which way a sample took, and what a model could not do.
CREATE VIEW notes AS
SELECT experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample, metric,
       reason AS note, grammar_id, graph_id
FROM planned CROSS JOIN scores USING (job_id, part)
WHERE reason IS NOT NULL
UNION ALL
SELECT experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample, NULL,
       j.note, grammar_id, graph_id
FROM planned p CROSS JOIN jobs j ON j.id = p.job_id AND j.part = p.part
WHERE j.note IS NOT NULL;

CREATE VIEW timings AS
SELECT experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample, p.stage,
       j.algorithm, j.seconds, r.version, r.host, grammar_id, graph_id
FROM planned p
CROSS JOIN jobs j ON j.id = p.job_id AND j.part = p.part
CROSS JOIN runs r ON r.id = j.run_id;
)sql"};
}

}  // namespace cnrg
