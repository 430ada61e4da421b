# What fidelity costs in copying: scores against edge overlap, over mu and max_overlap.
# A grammar from conductance constrains the wiring less than one from Leiden.
datasets: [eucore, polblogs, openflights, grqc, pgp, gnutella]
repeats: 3
metrics: [lambda, gcd, graphlets]
grids:
  - clusterers: [leiden, conductance]
    mu: [2, 4, 8]
    models: [cnrg_ordered, cnrg_guided]
  - models: {name: cnrg_guided, max_overlap: [0.5, 0.3]}
