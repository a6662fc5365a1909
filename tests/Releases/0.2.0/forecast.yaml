# Synthetic: demand from a forecast.
name: Release fixture with a forecast (synthetic)
calendar: {start: 2027-02-01, days: 7}
tasks: [{name: sort}]
contracts: [{name: crew, pool: 8, hourlyCost: 20}]
history: {file: history.csv, forecast: auto, country: DE}
demand: [{task: sort, amount: {history: inbound, scale: 0.0025}, shortageCost: 400}]
scenarios: {count: 30}
