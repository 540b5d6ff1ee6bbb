# Section 3.2 of the paper: each item is free or overflows the knapsack, at even odds.
# No policy earns more than 1 - 2^-10, but a clairvoyant takes just the free items and earns 5.
# The linear penalty removes all of that advantage:
#   ./dualbound run examples/paper-knapsack.yaml --penalty none --penalty linear --enumerate
problem: knapsack
capacity: 1
items:
  - {name: gamble, value: 1, size: "bernoulli(p=0.5, value=1.25)", count: 10}
