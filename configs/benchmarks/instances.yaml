# The shift-scheduling instances of Curtois and Qu (2014), from the folder in INSTANCES.
name: Public instances 1 to 19
problems:
  - ${INSTANCES}/Instance1.txt
  - ${INSTANCES}/Instance2.txt
  - ${INSTANCES}/Instance4.txt
  - ${INSTANCES}/Instance5.txt
  - ${INSTANCES}/Instance7.txt
  - ${INSTANCES}/Instance8.txt
  - ${INSTANCES}/Instance10.txt
  - ${INSTANCES}/Instance11.txt
  - ${INSTANCES}/Instance13.txt
  - ${INSTANCES}/Instance14.txt
  - ${INSTANCES}/Instance16.txt
  - ${INSTANCES}/Instance18.txt
  - ${INSTANCES}/Instance19.txt
optima:
  {Instance1: 607, Instance2: 828, Instance4: 1716, Instance5: 1143, Instance7: 1056, Instance8: 1300, Instance10: 4631,
   Instance11: 3443, Instance13: 1348, Instance14: 1278, Instance16: 3225, Instance18: 4459, Instance19: 3149}
timeLimits: [60]
seeds: [1, 2, 3]
