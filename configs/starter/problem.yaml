# yaml-language-server: $schema=problem.schema.json
#
# A small warehouse, with synthetic figures: replace them with your own. An editor that reads
# the line above completes and checks the keys. Paths are relative to this file.
version: 1
name: My warehouse
currency: EUR

calendar:
  start: 2027-01-04                 # or "next monday", for a plan that rolls
  days: 14
  # timeZone: Europe/Berlin         # makes rest follow real time across a clock change

# The shifts. A worker has at most one a day.
tasks:
  - {name: early, start: "06:00", hours: 8}
  - {name: late, start: "14:00", hours: 8}

# Pay and rules. Every rule is hard. minHours and maxHours are for the whole calendar.
contracts:
  - name: full
    hourlyCost: 20
    rules: {minHours: 64, maxHours: 80, maxConsecutiveDays: 5, minRestHours: 11, leaveHours: 8}
  - name: part
    hourlyCost: 19
    rules: {minHours: 24, maxHours: 48, maxConsecutiveDays: 4, minRestHours: 11}
  - name: temp
    pool: 3                         # up to three may be hired, where that pays
    fixedCost: 150                  # paid once for each one hired
    hourlyCost: 24
    rules: {minHours: 24, maxHoursPerWeek: 40, maxConsecutiveDays: 5, minRestHours: 11}

# The present staff with their skills and leave, and their wishes. Both may also be .xlsx files.
workers: {file: staff.csv}
requests: {file: requests.csv}

# People needed in each shift. Whoever is missing on the day is bought in at shortageCost.
demand:
  - {task: early, days: mon..fri, amount: {triangular: [2, 3, 5]}, shortageCost: 380}
  - {task: late, days: mon..fri, amount: {uniform: [1, 3]}, shortageCost: 380}
  - {task: early, days: sat, amount: {normal: {mean: 2, sd: 0.5}}, shortageCost: 450}
  # With no shortageCost, demand must be met.
  - {task: early, days: mon..sat, skill: lead, amount: 1}

# With a table of past workload, one row a date, you need not guess distributions:
# history: {file: history.csv}
# and in demand, amount: {history: parcels, scale: 0.0025}

premiums:
  - {days: sat, factor: 1.25}

# To replan with few changes, copy the published roster here and name it:
# previous: {roster: published.csv, changeCost: 50, freezeDays: 2}
