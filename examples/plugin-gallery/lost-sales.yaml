# With no discount, a policy is worth its long-run average cost a period.
problem: lost-sales
leadTime: 3
holdingCost: 1
lostSaleCost: 9
demand: poisson(mean=5)
