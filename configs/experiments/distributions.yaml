# The second study that Joubert and Conradie propose: does the shape of the workloads matter?
# Each variant keeps every workload's mean and deviation. A uniform [a, b] has the deviation (b - a) / √12,
# and a symmetric triangle of that deviation reaches (b - a) / √2 to either side of the mean.
name: "Campus grounds: the shape of the workloads"
description: The uniform workloads are replaced by normal, triangular and lognormal ones of equal mean and deviation.

problems: [../campus-grounds.yaml]
timeLimits: [20]

variants:
  - name: uniform
  - name: normal
    set:
      demand[0].amount: {normal: {mean: 122.5, sd: 1.4434}}
      demand[1].amount: {normal: {mean: 47.5, sd: 4.3301}}
      demand[2].amount: {normal: {mean: 85, sd: 2.8868}}
      demand[3].amount: {normal: {mean: 107.5, sd: 1.4434}}
      demand[4].amount: {normal: {mean: 45, sd: 2.8868}}
      demand[5].amount: {normal: {mean: 72.5, sd: 4.3301}}
      demand[6].amount: {normal: {mean: 35, sd: 2.8868}}
      demand[7].amount: {normal: {mean: 55, sd: 2.8868}}
      demand[8].amount: {normal: {mean: 15, sd: 2.8868}}
      demand[9].amount: {normal: {mean: 30, sd: 2.8868}}
  - name: triangular
    set:
      demand[0].amount: {triangular: [118.9645, 122.5, 126.0355]}
      demand[1].amount: {triangular: [36.8934, 47.5, 58.1066]}
      demand[2].amount: {triangular: [77.9289, 85, 92.0711]}
      demand[3].amount: {triangular: [103.9645, 107.5, 111.0355]}
      demand[4].amount: {triangular: [37.9289, 45, 52.0711]}
      demand[5].amount: {triangular: [61.8934, 72.5, 83.1066]}
      demand[6].amount: {triangular: [27.9289, 35, 42.0711]}
      demand[7].amount: {triangular: [47.9289, 55, 62.0711]}
      demand[8].amount: {triangular: [7.9289, 15, 22.0711]}
      demand[9].amount: {triangular: [22.9289, 30, 37.0711]}
  - name: lognormal
    set:
      demand[0].amount: {lognormal: {mean: 122.5, sd: 1.4434}}
      demand[1].amount: {lognormal: {mean: 47.5, sd: 4.3301}}
      demand[2].amount: {lognormal: {mean: 85, sd: 2.8868}}
      demand[3].amount: {lognormal: {mean: 107.5, sd: 1.4434}}
      demand[4].amount: {lognormal: {mean: 45, sd: 2.8868}}
      demand[5].amount: {lognormal: {mean: 72.5, sd: 4.3301}}
      demand[6].amount: {lognormal: {mean: 35, sd: 2.8868}}
      demand[7].amount: {lognormal: {mean: 55, sd: 2.8868}}
      demand[8].amount: {lognormal: {mean: 15, sd: 2.8868}}
      demand[9].amount: {lognormal: {mean: 30, sd: 2.8868}}
