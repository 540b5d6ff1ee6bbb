problem: put
spot: 36
