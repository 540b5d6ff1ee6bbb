# Section 5.2 of the paper: with room for everyone and no discounting, it is best to explore and
# select all 20, which earns 20 (5 - 4) = 20. A clairvoyant skips the poor ones and earns
# 20 (9 - 4) / 2 = 50. The reservation penalty takes that advantage away on every path:
#   ./dualbound run examples/paper-search.yaml --penalty none --penalty reservation
problem: search
alternatives: 20
capacity: 20
discount: 1
types:
  - name: alternative
    cost: 4
    reward: {type: discrete, values: [1, 9], probabilities: [0.5, 0.5]}
