name: Evaluations a second, by scenarios and threads
problems: [../problems/sites-100-14-1000-2.json]
solvers:
  - {name: one thread, algorithm: annealing, exact: false, threads: 1}
  - {name: two threads, algorithm: annealing, exact: false, threads: 2}
sweep:
  scenarios.count: [10, 10000]
seeds: [1, 2, 3]
timeLimits: [4]
