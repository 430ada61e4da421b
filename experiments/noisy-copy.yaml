# Is a model better than its source with some edges swapped at random? Every model, and noisy copies of every
# overlap. `cnrg sql results/noisy-copy.db noisy-copy` sets each model beside the copy that keeps as many edges.
datasets: [eucore, polblogs, openflights, grqc, pgp, gnutella]
repeats: 3
models:
  - cnrg
  - cnrg_exact
  - cnrg_ordered
  - cnrg_guided
  - cnrg_fresh
  - erdos_renyi
  - chung_lu
  - dcsbm
  - bter
  - kronecker
  - hrg
  - dk2
  - dk25
  - recon
  - rewired
  - name: rewired
    overlap: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85]
metrics: [gcd, clustering, modularity, lambda, cores, paths, portrait, components, reidentified]
