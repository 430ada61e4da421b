# A new graph like the source: fidelity at a stated overlap, beside the grammar's other models,
# and at other sizes, beside the rival that can change the size and keep the communities.
datasets: [eucore, polblogs, openflights, grqc, pgp, gnutella]
models: [cnrg, cnrg_exact, cnrg_ordered, cnrg_guided, cnrg_fresh, recon]
metrics: [gcd, graphlets, reidentified, paths, components, modularity]
grids:
  - {}
  - models:
      - {name: cnrg_fresh, scale: [2.5, 8]}
      - {name: recon, scale: [2.5, 8]}
