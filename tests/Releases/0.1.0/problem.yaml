# Synthetic. It uses most keys of the format, and its dates are far off so that the service can still plan them.
version: 1
name: Release fixture (synthetic)
currency: EUR
calendar:
  start: 2099-01-05
  days: 7
  timeZone: Europe/Berlin
  holidays: [2099-01-06]
  accounting: {start: 2099-01-05, days: 7}
tasks:
  - {name: early, start: "06:00", hours: 8.5, paidHours: 8}
  - {name: night, start: "22:00", hours: 8, notFollowedBy: [early]}
contracts:
  - name: staff
    hourlyCost: 20
    rules:
      minHours: 16
      maxHours: 40
      maxHoursPerWeek: 40
      maxConsecutiveDays: 5
      minConsecutiveDays: 2
      minConsecutiveDaysOff: 2
      maxWeekends: 1
      maxPeriods: {night: 3}
      minRestHours: 11
      maxSameTask: {times: 4, within: 5}
      minDistinctTasks: 1
      leaveHours: 8
      protectLeave: true
  - {name: temp, pool: 2, fixedCost: 90, hourlyCost: 24, days: [mon..fri], tasks: [early]}
workers: {file: staff.csv}
requests:
  - {worker: "101", day: sat, kind: avoid, cost: 40}
  - {worker: "102", day: 2099-01-07, task: night, kind: want, cost: 15}
pins:
  - {worker: "101", day: 2099-01-05, task: early}
  - {worker: "102", day: sun, idle: true}
attendance: 0.97
demand:
  - task: early
    amount: {triangular: [1, 2, 4]}
    surplusCost: 5
    shortageCost: [{name: overtime, upTo: 1, cost: 260}, {name: casual, cost: 420}]
  - {task: night, per: week, amount: {poisson: 4}, shortageCost: 400}
  - {task: early, days: [mon], skill: lead, amount: 1, attendance: 1}
tools:
  - {name: van, available: 1, rentalCost: 45, usage: [{task: early, share: {uniform: [0.3, 0.7]}}]}
premiums: [{tasks: [night], factor: 1.25}, {days: [holiday], factor: 1.5}]
fairness: [{measure: duties, tasks: [night], cost: 4}]
risk: {cvar: 0.75, weight: 0.2}
scenarios: {count: 8, seed: 3, method: stratified}
previous: {roster: previous.csv, changeCost: 10}
