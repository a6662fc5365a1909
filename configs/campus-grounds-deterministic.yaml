# The counterpart of Joubert and Conradie's deterministic model: campus-grounds.yaml with each workload and
# share fixed at its mean. With no shortageCost and no rentalCost, all work must be done by the crew with
# the tools in stock. campus-grounds.yaml says which figures are published, inferred or assumed.
version: 1
name: Campus grounds, deterministic
currency: R

calendar:
  start: monday
  days: 6
  periods:
    - {name: morning, start: "08:00", hours: 4}
    - {name: afternoon, start: "13:00", hours: 4}

seasons:
  - {name: summer, weight: 1}
  - {name: winter, weight: 1}

tasks:
  - name: mowing
  - name: beds
  - name: sweeping
  - name: pruning
  - name: irrigation

contracts:
  - name: weekday
    pool: 50
    fixedCost: 400
    days: [mon, tue, wed, thu, fri]
    rules:
      maxSameTask: {times: 2, within: 3}
      minDistinctTasks: 3
  - name: saturday
    pool: 50
    fixedCost: 120
    days: [sat]

demand:
  - {task: mowing, season: summer, per: horizon, amount: 122.5}
  - {task: mowing, season: winter, per: horizon, amount: 47.5}
  - {task: beds, season: summer, per: horizon, amount: 85}
  - {task: beds, season: winter, per: horizon, amount: 107.5}
  - {task: sweeping, season: summer, per: horizon, amount: 45}
  - {task: sweeping, season: winter, per: horizon, amount: 72.5}
  - {task: pruning, season: summer, per: horizon, amount: 35}
  - {task: pruning, season: winter, per: horizon, amount: 55}
  - {task: irrigation, season: summer, per: horizon, amount: 15}
  - {task: irrigation, season: winter, per: horizon, amount: 30}

tools:
  - name: mower
    available: 6
    usage:
      - {task: mowing, season: summer, share: 0.5}
      - {task: mowing, season: winter, share: 0.085}
  - {name: edger, available: 5, usage: [{task: mowing, share: 0.25}, {task: beds, share: 0.1}]}
  - {name: blower, available: 6, usage: [{task: sweeping, share: 0.5}, {task: mowing, share: 0.15}]}
  - {name: rake, available: 12, usage: [{task: sweeping, share: 0.5}, {task: beds, share: 0.4}, {task: mowing, share: 0.2}]}
  - {name: spade, available: 8, usage: [{task: beds, share: 0.5}, {task: irrigation, share: 0.3}]}
  - {name: wheelbarrow, available: 7, usage: [{task: beds, share: 0.3}, {task: pruning, share: 0.25}, {task: sweeping, share: 0.2}]}
  - {name: shears, available: 5, usage: [{task: pruning, share: 0.75}]}
  - {name: hose, available: 4, usage: [{task: irrigation, share: 0.9}]}
