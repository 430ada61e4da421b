-- Is the source unusual? Each of its statistics against each model's samples, the least p first.
-- p is two-sided and cannot fall below least_p, so a claim at 0.05 takes 39 samples or more. It is
-- not corrected for the number of tests.
-- A model is no null model for what it is fitted to, and the report marks those rows. One that is
-- fitted to communities, as the CNRG models and dcsbm are, rejects even pure noise. The usual null
-- model is `rewired`. A model at another scale is left out.
SELECT experiment, dataset, model, clusterer, policy, mu, oversize, metric, source, n, mean, sd, z, p,
       min(1, 2.0 / (n + 1)) AS least_p
FROM significance
WHERE p IS NOT NULL AND (experiment, model) NOT IN (
  SELECT experiment, model FROM options WHERE option = 'scale' AND value != 1)
ORDER BY experiment, dataset, p, abs(z) DESC, metric, model, clusterer, policy, mu, oversize;
