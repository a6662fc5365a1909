name: What each method contributes
problems:
  - ../campus-grounds.yaml
  - ../problems/depot-60-28-500-2.json
  - ../problems/yard-60-14-1000-2.json
  - ${INSTANCES}/Instance8.txt
solvers:
  - {name: annealing, algorithm: annealing, exact: false}
  - {name: tabu, algorithm: tabu, exact: false}
  - {name: hybrid}
  - {name: cold, algorithm: exact, timeLimit: 10}
  - {name: warm, algorithm: exact, timeLimit: 10, startFrom: annealing}
timeLimits: [5]
