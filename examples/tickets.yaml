problem: scheduling
machines: 3          # developers
hoursPerDay: 8
daysPerWeek: 5
unit: days
jobs:
  file: tickets.csv
  where: {Status: To Do}
  weight: {column: Priority, map: {Highest: 8, High: 4, Medium: 2, Low: 1}}
  missing: skip      # tickets with no estimate
