# Builds queued for three CI runners after a release branch is cut. The figures are made up.
# Times are in minutes, and a build's weight is the number of developers who wait for it.
# The rows are in the order that the queue uses today, which the policy `listed` follows.
problem: scheduling
machines: 3
jobs:
  - {name: android-app, weight: 6, time: "lognormal(mean=34, sd=9)"}
  - {name: api-gateway, weight: 9, time: "lognormal(mean=11, sd=3)"}
  - {name: billing, weight: 7, time: "gamma(mean=19, sd=8)"}
  - name: browser-tests # One run in five fails at first and is repeated.
    weight: 8
    time: {type: discrete, values: [25, 50], probabilities: [0.8, 0.2]}
    count: 2
  - {name: data-pipeline, weight: 3, time: "lognormal(mean=42, sd=25)"}
  - {name: docs-site, weight: 1, time: "uniform(min=3, max=6)"}
  - {name: ios-app, weight: 5, time: "triangular(min=25, mode=35, max=70)"}
  - {name: lint, weight: 12, time: 2}
  - name: search-index # A warm cache saves most of the work.
    weight: 4
    time: {type: discrete, values: [6, 38], probabilities: [0.7, 0.3]}
  - {name: service, weight: 2, time: "gamma(mean=9, sd=4)", count: 5}
  - {name: web-frontend, weight: 10, time: "lognormal(mean=16, sd=5)"}
