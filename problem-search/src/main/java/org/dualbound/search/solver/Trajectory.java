package org.dualbound.search.solver;

import java.util.Arrays;

/** Runs a {@link PriceRule} on one path after another, and remembers the last run. */
public final class Trajectory {
  private final SearchInstance model;
  private final PriceRule rule;
  private final double[] costs;
  private final int[] exploredOfType;
  private final int[] types;
  private final int[] capacities;
  private final double[] rewards;
  private final LazyHeap kept;
  private final SortedRewards sorted;
  private int periods;
  private int capacityLeft;

  /** Prepares the arrays for one thread. */
  public Trajectory(SearchInstance model, PriceRule rule) {
    this.model = model;
    this.rule = rule;
    this.costs = model.types.stream().mapToDouble(SearchInstance.Type::cost).toArray();
    this.exploredOfType = new int[costs.length];
    this.types = new int[model.horizon];
    this.capacities = new int[model.horizon];
    this.rewards = new double[model.horizon];
    this.kept = new LazyHeap(model.horizon);
    this.sorted = new SortedRewards(model);
  }

  /** Runs the policy, and returns its discounted rewards less costs. */
  public double run(double[] path) {
    Arrays.fill(exploredOfType, 0);
    kept.clear();
    sorted.clear();
    boolean looksAtKept = rule.looksAtKept();
    int capacity = model.capacity;
    int period = 0;
    double total = 0;
    while (period < model.horizon && capacity > 0) {
      if (looksAtKept && period > 0) {
        sorted.advance(rewards[period - 1], capacities[period - 1], capacity);
      }
      int type = looksAtKept ? rule.type(period, capacity, sorted) : rule.type(period, capacity);
      double reward = path[type * model.alternatives + exploredOfType[type]++];
      types[period] = type;
      capacities[period] = capacity;
      rewards[period] = reward;
      total -= model.presentValue(period) * costs[type];
      period++;
      double price = rule.price(period, capacity);
      if (PriceRule.reaches(reward, price) && reward >= kept.best()) {
        total += model.presentValue(period) * reward;
        capacity--;
      } else {
        kept.add(reward);
        if (!PriceRule.reaches(kept.best(), price)) {
          continue;
        }
      }
      while (capacity > 0 && PriceRule.reaches(kept.best(), rule.price(period, capacity))) {
        total += model.presentValue(period) * kept.removeBest();
        capacity--;
      }
    }
    periods = period;
    capacityLeft = capacity;
    for (; capacity > 0 && !kept.isEmpty(); capacity--) {
      total += model.presentValue(period) * kept.removeBest();
    }
    return total;
  }

  /** Returns how many alternatives were explored. */
  public int periods() {
    return periods;
  }

  /** Returns the capacity that no reward took at its price. */
  public int capacityLeft() {
    return capacityLeft;
  }

  /** Returns the type that was explored after this many periods. */
  public int type(int period) {
    return types[period];
  }

  /** Returns the capacity that was left for that exploration. */
  public int capacity(int period) {
    return capacities[period];
  }

  /** Returns the reward that it revealed. */
  public double reward(int period) {
    return rewards[period];
  }
}
