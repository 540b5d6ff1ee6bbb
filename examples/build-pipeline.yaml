# One release's build pipeline on three CI runners. Times are in minutes, and are made up.
# In which order should ready steps start, so that the release is out soonest?
problem: scheduling
machines: 3
objective: makespan
jobs:
  - {name: checkout, time: 1}
  - {name: lint, time: "uniform(min=2, max=4)", after: [checkout]}
  - {name: docs, time: "lognormal(mean=7, sd=2)", after: [checkout]}
  - {name: licence-scan, time: "lognormal(mean=9, sd=3)", after: [checkout]}
  - {name: compile-web, time: "lognormal(mean=6, sd=2)", after: [checkout]}
  - {name: compile-server, time: "lognormal(mean=11, sd=3)", after: [checkout]}
  - {name: unit-tests, time: "gamma(mean=5, sd=2)", after: [compile-server], count: 4}
  - {name: image, time: "triangular(min=3, mode=4, max=9)", after: [compile-server, compile-web]}
  - name: browser-tests # One run in five fails at first and is repeated.
    time: {type: discrete, values: [12, 24], probabilities: [0.8, 0.2]}
    after: [image]
    release: 15 # The test lab is booked until then.
  - {name: publish, time: 2, after: [lint, docs, licence-scan, unit-tests, browser-tests]}
