# The solvers take turns, so that both meet the same noise. Cold times vary fourfold by seed, hence the many seeds.
name: The paper's case, to a proof
problems: [../campus-grounds.yaml]
optima: {campus-grounds: 13723.4497}
solvers:
  - {name: hybrid}
  - {name: cold, algorithm: exact, timeLimit: 120}
seeds: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
