# Only the first of these best known costs is a proven optimum.
name: Public instances 20 to 24
problems:
  - ${INSTANCES}/Instance20.txt
  - ${INSTANCES}/Instance22.txt
  - ${INSTANCES}/Instance24.txt
optima: {Instance20: 4769, Instance22: 30241, Instance24: 42463}
timeLimits: [10, 60]
