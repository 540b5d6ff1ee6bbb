problem: queue
discount: 0.99
classes:
  - {arrival: 0.15, service: 0.64, cost: 1}
  - {arrival: 0.12, service: 0.45, cost: 1.5}
  - {arrival: 0.09, service: 0.30, cost: 2}
