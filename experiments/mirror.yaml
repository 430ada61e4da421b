# The infinity mirror test (Sikdar, Gonzalez Cedre, Ford and Weninger 2020): each model is fitted to its own sample,
# again and again, and scored against the original. What a model loses or invents grows with each generation.
datasets: eucore
models:
  - {name: cnrg, generation: &generations [1, 2, 5, 10, 20]}
  - {name: cnrg_guided, generation: *generations}
  - {name: cnrg_fresh, generation: *generations}
  - {name: chung_lu, generation: *generations}
  - {name: dcsbm, generation: *generations}
  - {name: bter, generation: *generations}
metrics: [clustering, gcd]
