-- Each dataset's ten commonest rules, by their share of all rule uses in its grammars, at each mu.
-- Rules that tie share a place.
-- It takes the default clusterer and policy; change the WHERE for others.
WITH grammars AS (
  SELECT DISTINCT experiment, mu, oversize, dataset, grammar_id FROM results
  WHERE metric = 'rules' AND clusterer = 'leiden' AND policy = 'greedy_level_dl'
), counted AS (
  SELECT experiment, mu, oversize, dataset, rule, sum(frequency) AS uses
  FROM grammars CROSS JOIN rule_usage USING (grammar_id)
  GROUP BY experiment, mu, oversize, dataset, rule
), ranked AS (
  SELECT experiment, mu, oversize, dataset,
         rank() OVER (dataset_rules ORDER BY uses DESC) AS place,
         row_number() OVER (dataset_rules ORDER BY uses DESC, rule) AS line,
         rule, uses, 1.0 * uses / sum(uses) OVER dataset_rules AS share
  FROM counted
  WINDOW dataset_rules AS (PARTITION BY experiment, mu, oversize, dataset)
)
SELECT experiment, mu, oversize, dataset, place, rule, uses, share
FROM ranked WHERE line <= 10 ORDER BY 1, 2, 3, 4, line;
