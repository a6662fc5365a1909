# scripts/benchmark.sh writes the generated problem.
name: Three thousand workers
problems: ["${GENERATED}/large/*.json"]
timeLimits: [60]
