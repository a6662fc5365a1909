name: The paper's case by a cold exact solve
problems: [../campus-grounds.yaml]
optima: {campus-grounds: 13723.4497}
solvers: [{name: cold, algorithm: exact}]
timeLimits: [120]
