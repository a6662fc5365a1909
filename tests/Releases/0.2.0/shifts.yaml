# Synthetic: shifts that the solver designs, with breaks and several tasks in each.
name: Release fixture with designed shifts (synthetic)
calendar: {start: 2099-01-05, days: 2}
tasks: [{name: calls}, {name: chat}]
shifts:
  - {name: day, start: "08:00..10:00", step: 60, hours: 4..7, minTaskMinutes: 60, breaks: [{minutes: 60, afterHours: 3..4, fromHours: 6}]}
contracts: [{name: agent, pool: 3, hourlyCost: 18}]
demand:
  - {task: calls, time: "08:00-16:00", every: 60, amount: {uniform: [1, 2]}, shortageCost: 60}
  - {task: chat, time: "10:00-12:00", every: 60, amount: 1, shortageCost: 60, max: 1, excessCost: 2}
scenarios: {count: 8}
