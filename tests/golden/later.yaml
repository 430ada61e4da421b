# The algorithms that study.yaml lacks.
datasets: lesmis
repeats: 1
grids:
  - models: [cnrg_fresh, rewired, dk2, dk25, recon]
    metrics: [paths, cores, betweenness, components, clustering, modularity, portrait, reidentified]
  - metrics: []
    models:
      - {name: cnrg_fresh, scale: [0.5, 2.5], effort: 0.2}
      - {name: rewired, overlap: [0.6]}
      - {name: cnrg, generation: [2]}
      - {name: recon, scale: [2.5]}
      - {name: erdos_renyi, scale: [2.5]}
      - {name: chung_lu, scale: [2.5]}
      - {name: dcsbm, scale: [2.5]}
      - {name: bter, scale: [2.5]}
      - {name: kronecker, scale: [2.5]}
      - {name: hrg, scale: [2.5]}
  - datasets:
      - {name: typed, path: typed.txt, directed: true, classes: class, weights: 3}
      - {name: sided, path: sided.txt, bipartite: true}
    models: [cnrg, cnrg_exact, cnrg_ordered, cnrg_guided, {name: cnrg_fresh, scale: [1, 1.5], effort: 0.2},
             erdos_renyi, chung_lu, dcsbm, rewired]
    metrics: [reciprocity, in_degree_ks, out_degree_ks, triads, strong_components, class_assortativity,
              mixing_distance, weight_ks, strength_ks]
