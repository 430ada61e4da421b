# The paper's model, cnrg_fresh and the strongest rivals, on the two graphs that are built into the program.
name: quickstart
datasets: [karate, lesmis]
models: [cnrg, cnrg_fresh, dcsbm, bter, recon, dk25]
repeats: 5
samples: 3
metrics: [gcd, lambda, paths, clustering, reidentified]
