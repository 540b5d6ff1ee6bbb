package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/**
 * The entries of a bundle at their prices, from the best offer down. A state takes the offers that
 * beat what acting costs it, so one look at running sums stands for a pass over the entries. One
 * thread uses it.
 */
final class Offers {
  private final Ranking ranking = new Ranking();
  private int size;

  // As they were added.
  private double[] added = new double[0];
  private double[] weights = new double[0];

  // From the best down: which one it is, and its amount.
  private int[] order = new int[0];
  private double[] amounts = new double[0];

  // By the number of best offers: their probability, and the sum of each one's times its amount.
  private double[] chance = new double[1];
  private double[] income = new double[1];

  /** By the number of offers taken: the probability of the states that take so many. */
  private double[] takers = new double[1];

  void clear(int room) {
    size = 0;
    ranking.clear();
    if (added.length < room) {
      added = new double[room];
      weights = new double[room];
      order = new int[room];
      amounts = new double[room];
      chance = new double[room + 1];
      income = new double[room + 1];
      takers = new double[room + 1];
    }
  }

  void add(double amount, double probability) {
    added[size] = amount;
    weights[size] = probability;
    ranking.add(size++, amount);
  }

  /** Sorts to the last digit, since a bound rests on the order. */
  void sort() {
    ranking.sort();
    for (int rank = 0; rank < size; rank++) {
      int offer = ranking.at(rank);
      int place = rank;
      for (; place > 0 && amounts[place - 1] < added[offer]; place--) {
        amounts[place] = amounts[place - 1];
        order[place] = order[place - 1];
      }
      amounts[place] = added[offer];
      order[place] = offer;
    }
    for (int rank = 0; rank < size; rank++) {
      chance[rank + 1] = chance[rank] + weights[order[rank]];
      income[rank + 1] = income[rank] + weights[order[rank]] * amounts[rank];
    }
    Arrays.fill(takers, 0, size + 1, 0);
  }

  /** Returns how many offers beat a cost. It looks near a guess, as like states have like costs. */
  private int beating(double cost, int guess) {
    int count = guess;
    while (count < size && amounts[count] > cost) {
      count++;
    }
    while (count > 0 && !(amounts[count - 1] > cost)) {
      count--;
    }
    return count;
  }

  /** Adds each state's value under the best answers, given its values after each action. */
  void addBest(StepTable table, double[][] later, double[] sum) {
    double[] passive = table.rewards()[0];
    double[] active = table.rewards()[1];
    for (int state = 0, taken = 0; state < passive.length; state++) {
      double waiting = passive[state] + later[0][state];
      sum[state] += chance[size] * waiting;
      if (active[state] > Double.NEGATIVE_INFINITY) {
        double cost = waiting - later[1][state];
        taken = beating(cost, taken);
        sum[state] += income[taken] - chance[taken] * cost;
      }
    }
  }

  /** Adds each action's chance in some states, and counts their mass towards the frequencies. */
  void spread(
      StepTable table,
      double[][] later,
      int from,
      int to,
      double[][] into,
      double[] mass,
      double share) {
    double[] passive = table.rewards()[0];
    double[] active = table.rewards()[1];
    for (int state = from, guess = 0; state < to; state++) {
      int taken = 0;
      if (active[state] > Double.NEGATIVE_INFINITY) {
        guess = beating(passive[state] + later[0][state] - later[1][state], guess);
        taken = guess;
      }
      takers[taken] += share * mass[state];
      into[1][state] += chance[taken];
      into[0][state] += chance[size] - chance[taken];
    }
  }

  /** Writes how often each offer was taken, in the place of its entry's price. */
  void writeFrequencies(int[] entries, int[] priceAt, double[] frequencies) {
    double taking = 0;
    for (int rank = size - 1; rank >= 0; rank--) {
      taking += takers[rank + 1];
      frequencies[priceAt[entries[order[rank]]]] = taking;
    }
  }
}
