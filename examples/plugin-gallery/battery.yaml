problem: battery
levels: 4
