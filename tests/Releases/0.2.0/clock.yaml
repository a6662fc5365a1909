# Synthetic: demand by the clock, with a queue.
name: Release fixture by the clock (synthetic)
calendar: {start: 2099-01-05, days: 3, publishDays: 2}
tasks:
  - {name: early, start: "08:00", hours: 6}
  - {name: late, start: "12:00", hours: 6}
contracts:
  - {name: agent, pool: 6, hourlyCost: 18, available: ["mon..fri 08:00-18:00"]}
demand:
  - time: "08:00-18:00"
    every: 120
    amount: {poisson: 60}
    shortageCost: 90
    queue: {handleSeconds: 180, answer: 0.8, withinSeconds: 20, patienceSeconds: 120, shrinkage: 0.1}
risk: {cvar: 0.75, weight: 0.2}
scenarios: {count: 8}
