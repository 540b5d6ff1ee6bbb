problem: maintenance
periods: 50
crews: 40
machines:
  - {levels: 5, wearRate: 0.3, wearCost: 1, serviceCost: 6, count: 50}
  - {levels: 5, wearRate: 0.5, wearCost: 2, serviceCost: 9, count: 50}
  - {levels: 5, wearRate: 0.6, wearCost: 1, serviceCost: 4, count: 50}
  - {levels: 5, wearRate: 0.4, wearCost: 3, serviceCost: 12, count: 50}
