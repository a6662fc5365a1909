name: "Campus grounds: wages and mowers"
description: How the crew changes with the weekday wage and the number of mowers in stock.

problems: [../campus-grounds.yaml]
timeLimits: [20]

sweep:
  contracts.weekday.fixedCost: [300, 400, 600]
  tools.mower.available: [5, 6]
