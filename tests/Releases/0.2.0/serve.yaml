keepDays: 36500
threads: 1
plans:
  - {name: depot, problem: problem.yaml, schedule: "0 0 0 1 1 ? 2098", timeZone: UTC, timeLimit: 60, gap: 5%, changeCost: 25, freezeDays: 2}
