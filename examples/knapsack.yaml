# Which projects should a team start, and in what order, with 60 engineer-weeks to spend?
# A project's effort is known only once it is done. One that overruns the budget earns nothing,
# and ends the year. Values are in thousands. The numbers are made up.
problem: knapsack
capacity: 60
items:
  - {name: new checkout, value: 310, size: "lognormal(mean=22, sd=8)"}
  - {name: mobile app, value: 340, size: "lognormal(mean=28, sd=12)"}
  - {name: search ranking, value: 190, size: "gamma(mean=12, sd=5)"}
  - {name: fraud screening, value: 150, size: "triangular(min=6, mode=9, max=18)"}
  - {name: billing migration, value: 200, size: "uniform(min=10, max=26)"}
  - {name: single sign-on, value: 95, size: "triangular(min=4, mode=6, max=11)"}
  - {name: faster pages, value: 80, size: "gamma(mean=5, sd=3)"}
  - {name: accessibility audit, value: 40, size: 4}
  - name: vendor upgrade
    value: 60
    size: {type: discrete, values: [2, 14], probabilities: [0.75, 0.25]}
  - {name: customer request, value: 22, size: "uniform(min=1, max=4)", count: 3}
