# A hotel's bookings for two weeks of July, as its system exports them. The figures are made up.
# If the next such fortnight is alike, what is the least to take for a room on each night?
problem: revenue
rooms: 24
demand: 1.2   # the export lacks the guests who were turned away
bookings:
  file: hotel-bookings.csv   # lead_time and adr are found by their headers
  where: {is_canceled: 0}
  arrival: {join: [arrival_date_year, arrival_date_month, arrival_date_day_of_month]}
  nights: {sum: [stays_in_weekend_nights, stays_in_week_nights]}
