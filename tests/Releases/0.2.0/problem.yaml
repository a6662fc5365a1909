# Synthetic. With the problems beside it, it uses most keys of the format. Its dates are far off, so that the service can still plan them.
version: 1
name: Release fixture (synthetic)
currency: EUR
calendar:
  start: 2099-01-05
  days: 7
  timeZone: Europe/Berlin
  holidays: [2099-01-06]
  closed: [2099-01-11]
  accounting: {start: 2099-01-05, days: 7}
tasks:
  - {name: early, start: "06:00", hours: 8.5, paidHours: 8, site: north}
  - {name: night, start: "22:00", hours: 8, notFollowedBy: [early], site: south}
  - {name: standby, start: "08:00", hours: 8, paidHours: 2}
codes: {E: early, RDO: "off"}
contracts:
  - name: staff
    hourlyCost: 20
    rules: {minHours: 16, maxHours: 40, maxConsecutiveDays: 5, minRestHours: 11, hoursPerLeaveDay: 8, protectLeave: true}
  - {name: temp, pool: 2, fixedCost: 40, peakCost: 50, hourlyCost: 24, days: [mon..fri], tasks: [early]}
workers: {file: staff.csv}
limits:
  - {count: hours, within: 7, max: 40}
  - {count: hours, per: week, max: 24, cost: 3, name: overtime}
  - {count: duties, tasks: [night], max: 3, contracts: [staff]}
  - {run: work, tasks: [night], min: 2, cost: 15}
  - {pattern: [night, "off", work], cost: 30}
  - {rest: 35, per: week}
  - {apart: ["101", "102"], tasks: [night]}
  - {together: ["104", "101"], cost: 5}
requests:
  - {worker: "101", day: sat, kind: avoid, cost: 40}
  - {worker: "102", day: wed, time: "17:00-23:00", kind: avoid, cost: 15}
pins:
  - {worker: "101", day: 2099-01-05, task: early}
  - {worker: "102", day: sat, idle: true}
attendance: 0.97
demand:
  - task: early
    amount: {triangular: [1, 2, 4]}
    surplusCost: 5
    shortageCost: [{name: overtime, upTo: 1, cost: 260}, {name: casual, cost: 420}]
  - {task: night, except: holiday, amount: {uniform: [0, 1.5]}, shortageCost: 400}
  - {task: early, days: [mon], skill: lead, amount: 1, attendance: 1}
reserves:
  - {name: agency, covers: [early, night], upTo: 1, cost: 250}
  - {name: on-call, covers: [early], task: standby, cost: 120}
tools:
  - {name: van, available: 1, rentalCost: 45, moveCost: 10, usage: [{task: early, share: 0.5}, {task: night, share: 1}]}
premiums: [{time: "22:00-06:00", factor: 1.25}, {days: [holiday], factor: 1.5}]
fairness: [{measure: duties, tasks: [night], cost: 4}]
scenarios: {count: 8, seed: 3, method: stratified}
previous: {roster: previous.csv, changeCost: 10}
