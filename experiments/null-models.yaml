# Is my graph unusual? `cnrg sql results/null-models.db significance` tests each of its statistics against graphs
# with the same degrees, and with the same joint degrees. With 199 samples, the least p is 0.01.
datasets: [karate, lesmis]
models: [rewired, dk2]
repeats: 1
samples: 199
metrics: [transitivity, assortativity, clustering, paths, cores, modularity]
