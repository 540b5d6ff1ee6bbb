problem: inventory
orderCost: 100
holdingCost: 1
backorderCost: 10
demand:
  - poisson(mean=20)
  - poisson(mean=40)
  - poisson(mean=60)
  - poisson(mean=40)
