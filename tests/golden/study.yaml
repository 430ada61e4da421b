# Every clusterer, policy, model, metric and summarizer of release 6b0beca, and one failure.
name: golden
datasets: [karate, lesmis]
repeats: 2
models: []
exclude: {dataset: lesmis, repeat: 2}
grids:
  - {clusterers: [random, leiden, louvain, conductance, spectral], mu: 5}
  - policies: [random, greedy_dl, greedy_level, greedy_level_dl, local_mdl, global_mdl]
    mu: 3
    oversize: [split, root]
  - models: [cnrg, cnrg_exact, cnrg_ordered, cnrg_guided,
             erdos_renyi, chung_lu, dcsbm, bter, kronecker, hrg]
    metrics: [lambda, lambda_multi, lambda50, lambda_full, gcd, gcd11, graphlets, deltacon,
              deltacon_l1, deltacon_fast, degree_ks, transitivity, assortativity, edge_overlap]
    summarizers: [slashburn, vog, subdue]
  - datasets: lesmis
    samples: 2
    metrics: degree_ks
    models:
      - {name: cnrg, label: tight, size_tolerance: 0.01, sweeps: 3}
      - {name: cnrg_guided, label: half, max_overlap: 0.5, effort: 0.2}
      - {name: dcsbm, label: simple, simple: 1}
      - {name: hrg, label: small, subgraphs: 2, subgraph_size: 30}
      - {label: copy, command: [cp, "{input}", "{output}"]}
  - {datasets: karate, repeats: 1, models: {label: broken, command: ["false", "{output}"]}}
