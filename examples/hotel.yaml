# A hotel of 30 rooms takes bookings for one week. Which requests should it turn down?
# A cheap stay that covers a full Wednesday may cost more than it brings. The figures are made up.
problem: revenue
periods: 400   # slices of the booking window, so short that each has at most one request
resources:     # the rooms still free on each night
  - {name: Mon, capacity: 28}
  - {name: Tue, capacity: 30}
  - {name: Wed, capacity: 30}
  - {name: Thu, capacity: 30}
  - {name: Fri, capacity: 30}
  - {name: Sat, capacity: 22}   # eight are held for a wedding
  - {name: Sun, capacity: 30}
products: hotel-stays.csv   # stays of one to four nights at two rates; probability = expected requests / periods
