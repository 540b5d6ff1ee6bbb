# Hiring: there is time for 40 interviews, one a working day, and 4 posts to fill.
# Money is in thousands. A reward is what a hire adds over the next best use of the post, as
# judged after the interview. Candidates stay available. All figures are made up.
problem: search
alternatives: 40
capacity: 4
discount: 0.995
types:
  - {name: job board, cost: 0.5, reward: "exponential(mean=14)"}
  - {name: referral, cost: 1.2, reward: "gamma(mean=26, sd=11)"}
  - {name: agency, cost: 4, reward: "uniform(min=25, max=52)"}
