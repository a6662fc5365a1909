# Synthetic: an invented call centre, whose shifts and breaks are designed from a history of calls.
# docs/time-of-day.md explains it, and scripts/generate-calls.py wrote calls.csv.
version: 1
name: Call centre (synthetic)
currency: EUR

calendar: {start: 2027-02-01, days: 7, timeZone: Europe/Berlin, closed: [sun]}

tasks: [{name: calls}, {name: chat}]

# The solver chooses each start and length, when lunch is taken, and who is on which task when.
shifts:
  - name: Long
    start: "08:00..13:00"
    hours: 6.5..9
    breaks: [{minutes: 30, afterHours: 3..5}]
  - name: Short
    start: "08:00..16:00"
    hours: 4..6
    contracts: [part, agency]

contracts:
  - name: full
    hourlyCost: 18
    available: &open ["mon..fri 08:00-20:00", "sat 08:00-16:00"]
    rules: {minHours: 34, maxHours: 38, maxConsecutiveDays: 5, minRestHours: 11, hoursPerLeaveDay: 7.5}
  - name: part
    hourlyCost: 17
    available: *open
    rules: {minHours: 12, maxHours: 24, minRestHours: 11, hoursPerLeaveDay: 4}
  - name: agency
    pool: 10
    fixedCost: 60
    hourlyCost: 22
    tasks: [calls]
    available: *open
    rules: {minHours: 12, maxHours: 38, minRestHours: 11}

workers: {file: staff.csv}

requests:
  - {worker: A02, day: thu, time: from 17:00, kind: avoid, cost: 40}

premiums:
  - {time: "18:00-20:00", factor: 1.15}
  - {days: [sat], factor: 1.25}

history: {file: calls.csv, forecast: auto, country: none}
scenarios: {count: 500}

# The amount is calls. A person who is missing for half an hour costs 45.
demand:
  - task: calls
    days: mon..fri
    time: "08:00-20:00"
    every: 30
    amount: {history: calls}
    shortageCost: 45
    queue: &calls {handleSeconds: 210, answer: 0.8, withinSeconds: 20, patienceSeconds: 180, shrinkage: 0.15}
  - {task: calls, days: sat, time: "08:00-16:00", every: 30, amount: {history: calls}, shortageCost: 45, queue: *calls}

  # Somebody is always on chat, so breaks take turns.
  - {task: chat, days: mon..fri, time: "09:00-18:00", amount: 1}
