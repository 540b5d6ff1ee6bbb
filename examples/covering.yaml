# A remote pump must run for 36 months. Which spare seals should go in, and in what order?
# A spare is paid for when it is fitted, and its life is known once it fails. A service visit
# can always be bought. The numbers are made up.
problem: covering
duration: 36
fallback: {cost: 520, life: 4}
components:
  - {name: ceramic seal, cost: 1150, life: "weibull(shape=4, scale=16)", count: 2}
  - {name: standard seal, cost: 640, life: "gamma(mean=7.5, sd=2.5)", count: 3}
  - {name: rebuilt seal, cost: 310, life: "exponential(mean=3.5)", count: 3}
  - name: old stock
    cost: 180
    life: {type: discrete, values: [0.5, 5], probabilities: [0.6, 0.4]}
    count: 2
