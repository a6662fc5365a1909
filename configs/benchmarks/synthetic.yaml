# scripts/benchmark.sh writes the generated problems.
name: Synthetic problems against a cold exact solve
problems:
  - ../problems/depot-60-*.json
  - ../problems/sites-100-*.json
  - ../problems/yard-60-*.json
  - ../problems/ward-100-*.json
  - ${GENERATED}/*.json
solvers:
  - {name: hybrid}
  - {name: cold, algorithm: exact, timeLimit: 60}
timeLimits: [1, 2, 60]
