name: "Campus grounds: five ways to solve it"
description: >-
  Annealing and tabu search run alone, without a bound, so they use all their time. Cold exact is CP-SAT on the
  direct model. Warm exact is the same, started from the roster that annealing found; its times leave out that search.

problems: [../campus-grounds.yaml]
optima: {campus-grounds: 13723.4497}

solvers:
  - {name: annealing, algorithm: annealing, exact: false, timeLimit: 5}
  - {name: tabu, algorithm: tabu, exact: false, timeLimit: 5}
  - {name: hybrid}
  - {name: cold exact, algorithm: exact}
  - {name: warm exact, algorithm: exact, startFrom: annealing}

seeds: [1, 2, 3]
timeLimits: [60]
