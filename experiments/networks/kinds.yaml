# Directed, bipartite, classed and weighted graphs: the grammar's models beside the rivals.
# docs/kinds.md says whose graphs these are. Put them beside this file, or name their folder with --data.
models: [cnrg, cnrg_exact, cnrg_ordered, cnrg_guided, cnrg_fresh, erdos_renyi, chung_lu, dcsbm, rewired]
grids:
  - datasets:
      - {path: polblogs.edges, directed: true, classes: polblogs.classes}
      - {path: eucore.edges, directed: true, classes: eucore.classes}
      - {path: wisconsin.edges, directed: true, classes: wisconsin.classes}
    metrics: [reciprocity, in_degree_ks, out_degree_ks, triads, strong_components, class_assortativity,
              mixing_distance, edge_overlap]
  - datasets: [{path: polbooks.edges, classes: polbooks.classes}]
    metrics: [class_assortativity, mixing_distance, edge_overlap]
  - datasets: [{path: celegans_neural.edges, directed: true, weights: 3}]
    metrics: [reciprocity, in_degree_ks, out_degree_ks, triads, strong_components, weight_ks, strength_ks,
              edge_overlap]
  - datasets: [{path: usairport500.edges, weights: 3}, {path: lesmis.edges, weights: 3}]
    metrics: [weight_ks, strength_ks, edge_overlap]
  - datasets: [{path: pollinators_daphni.edges, bipartite: true}, {path: southern_women.edges, bipartite: true}]
    metrics: [graphlets, edge_overlap]
