# A week of designed shifts for a bank's call centre, planned from its calls in every five minutes.
# The history is not included. Save it as bank-calls-5min.csv, with the columns time and calls, beside this file, or name your
# copy with --set history.file=PATH. It is from J. Weinberg, L. D. Brown and J. R. Stroud, JASA 2007, through robjhyndman/fpp3.
# The calls are real. The handling time, the service target, the agents and their pay are synthetic.
version: 1
name: Bank call centre
currency: USD

calendar: {start: monday, days: 7, closed: [sat, sun]}

tasks:
  - {name: calls}

shifts:
  - name: full
    contracts: [full-time]
    start: "07:00..13:00"
    hours: 7..9
    breaks: [{minutes: 30, afterHours: 3..5}]
  - name: part
    contracts: [part-time]
    start: "07:00..17:00"
    hours: 4..5

contracts:
  - {name: full-time, pool: 260, fixedCost: 150, hourlyCost: 18, rules: {minHours: 35, maxHours: 40, minRestHours: 11}}
  - {name: part-time, pool: 80, fixedCost: 120, hourlyCost: 18, rules: {minHours: 16, maxHours: 24, minRestHours: 11}}

history: {file: bank-calls-5min.csv, forecast: auto, country: US}
scenarios: {count: 500}

# An agent who is missing for half an hour costs about three times as much as one who is rostered.
demand:
  - days: mon..fri
    time: "07:00-21:00"
    every: 30
    amount: {history: calls}
    shortageCost: 33
    queue: {handleSeconds: 180, answer: 0.8, withinSeconds: 20}
