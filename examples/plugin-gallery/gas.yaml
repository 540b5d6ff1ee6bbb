problem: gas
step: 50
start: 1500
