# Section 4.2 of the paper: perfect information alone gives a weak bound.
# The jobs look alike, so every order is optimal and costs (1 + 0.01) * 10 * 11 / 4 = 27.775.
# A clairvoyant runs the short jobs first and pays 16.6375. The penalty takes that advantage away.
#
#   ./dualbound run examples/paper-scheduling.yaml --enumerate --penalty none --penalty single-machine
problem: scheduling
machines: 1
jobs:
  - name: job
    time: {type: discrete, values: [0.01, 1], probabilities: [0.5, 0.5]}
    count: 10
