# scripts/benchmark.sh writes the generated problems: a call centre with designed shifts, and two with 1,000 tasks.
name: Designed shifts, and many tasks
problems: ["${GENERATED}/shifts/*.json"]
timeLimits: [10, 60]
