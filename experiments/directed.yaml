# The catalog's directed graphs, with their directions: the guided models beside the rivals.
# networks/kinds.yaml adds sides, classes and weights, on graphs that the catalog lacks.
datasets:
  - {name: eucore, directed: true}
  - {name: wikivote, directed: true}
  - {name: gnutella, directed: true}
models: [cnrg, cnrg_guided, cnrg_fresh, erdos_renyi, chung_lu, dcsbm, rewired]
metrics: [reciprocity, in_degree_ks, out_degree_ks, triads, strong_components]
