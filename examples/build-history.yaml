# Eight nightly builds share two CI runners, and start in the order of the history file.
# How much sooner could their results arrive? The history is made up.
problem: scheduling
machines: 2
jobs:
  file: build-history.csv
  where: {result: passed}
  groupBy: project   # one job for each project
  distinct: build    # a build's duration is repeated for each of its stages
  time: {type: empirical, column: build_minutes}
  weight: {byName: {desktop: 1, mobile: 2, warehouse: 1, web: 4, api: 4, billing: 3, search: 2, docs: 1}}
