-- Each model beside a noisy copy that keeps as many of the source's edges. It needs `rewired` with a sweep of
-- `overlap`, as in experiments/noisy-copy.yaml, and interpolates between the two nearest copies. A model whose
-- nodes are not the source's is set beside the copy that keeps the fewest.
-- A gap is a distance, or how far a value is from the source's own. The model wins where gap < copy_gap.
WITH gaps AS MATERIALIZED (
  SELECT experiment, dataset, clusterer, policy, mu, oversize, model, metric, m.name IS 'rewired' AS is_copy,
         avg(abs(r.value - coalesce(s.value, 0))) AS gap
  FROM results r JOIN models m USING (experiment, model) LEFT JOIN sources s USING (experiment, dataset, metric)
  WHERE r.value IS NOT NULL
  GROUP BY experiment, dataset, clusterer, policy, mu, oversize, model, metric
), placed AS MATERIALIZED (
  SELECT *, max(iif(metric = 'edge_overlap', gap, NULL)) OVER (
    PARTITION BY experiment, dataset, clusterer, policy, mu, oversize, model) AS overlap
  FROM gaps
), stretches AS MATERIALIZED (
  SELECT experiment, dataset, metric, overlap AS low, gap AS at_low, lag(overlap) OVER rising IS NULL AS is_lowest,
         lead(overlap) OVER rising AS high, lead(gap) OVER rising AS at_high
  FROM placed WHERE is_copy WINDOW rising AS (PARTITION BY experiment, dataset, metric ORDER BY overlap)
)
SELECT experiment, dataset, clusterer, policy, mu, oversize, model, overlap, metric, gap,
       iif(overlap > low, at_low + (at_high - at_low) * (overlap - low) / (high - low), at_low) AS copy_gap
FROM placed JOIN stretches USING (experiment, dataset, metric)
WHERE NOT is_copy AND metric NOT IN ('edge_overlap', 'model_bits')
  AND (overlap > low AND overlap <= high OR is_lowest AND coalesce(overlap, 0) <= low)
ORDER BY experiment, dataset, clusterer, policy, mu, oversize, model, metric;
