problem: maintenance
periods: 20
crews: 1
machines:
  - {levels: 5, wearRate: 0.3, wearCost: 1, serviceCost: 6}
  - {levels: 5, wearRate: 0.5, wearCost: 2, serviceCost: 9}
  - {levels: 5, wearRate: 0.6, wearCost: 1, serviceCost: 4}
  - {levels: 5, wearRate: 0.4, wearCost: 3, serviceCost: 12}
