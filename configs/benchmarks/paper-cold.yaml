name: The paper's case by a cold exact solve
problems: [../campus-grounds.yaml]
optima: {campus-grounds: 13723.4497}
solvers: [{name: cold, algorithm: exact}]
seeds: [1, 2, 3, 4, 5]
timeLimits: [120]
