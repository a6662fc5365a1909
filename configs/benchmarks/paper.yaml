name: The paper's case, to a proof
problems: [../campus-grounds.yaml]
optima: {campus-grounds: 13723.4497}
solvers: [{name: hybrid}]
seeds: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
