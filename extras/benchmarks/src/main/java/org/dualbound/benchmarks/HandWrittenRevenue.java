package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.revenue.Product;
import org.dualbound.revenue.RevenueModel;

/**
 * The price fit, the policy and the re-priced bound for a revenue network alone, on plain arrays.
 * It is the yardstick for the general code, and takes as many sweeps. It has neither the refined
 * values nor the pairs.
 */
final class HandWrittenRevenue {
  private static final int STEPS = 150;
  private static final int SWEEPS = 6;
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  private final int periods;
  private final int[] capacity;
  private final double[] fares;
  private final double[][] chance;

  // A seat is a product's use of one resource. A product's seats are numbered together.
  private final int[] firstSeat;
  private final int[] resourceOf;
  private final int[] productOf;
  private final int[][] seatsOf;

  /** By period and seat: the resource's share of the fare. */
  private final double[][] shares;

  /** By resource, period and units left: what the last of them is worth after that period. */
  private final double[][][] worth;

  private double lagrangian;

  // By resource and period, the values that a sweep left; by resource, those that it carries.
  private final double[][][] kept;
  private final double[][] carried;
  private final double[] gains;

  HandWrittenRevenue(RevenueModel model) {
    List<Product> products = model.products();
    periods = model.periods();
    capacity = model.start().parts();
    fares = products.stream().mapToDouble(Product::price).toArray();
    firstSeat = new int[fares.length + 1];
    for (int product = 0; product < fares.length; product++) {
      firstSeat[product + 1] = firstSeat[product] + products.get(product).uses().size();
    }
    resourceOf = products.stream().flatMap(each -> each.uses().stream()).mapToInt(i -> i).toArray();
    productOf = new int[resourceOf.length];
    chance = new double[periods][fares.length];
    shares = new double[periods][resourceOf.length];
    for (int product = 0; product < fares.length; product++) {
      int from = firstSeat[product];
      int to = firstSeat[product + 1];
      Arrays.fill(productOf, from, to, product);
      for (int period = 0; period < periods; period++) {
        chance[period][product] = products.get(product).probability(period);
        Arrays.fill(shares[period], from, to, fares[product] / (to - from));
      }
    }
    seatsOf = new int[capacity.length][];
    Arrays.setAll(
        seatsOf,
        i -> IntStream.range(0, resourceOf.length).filter(s -> resourceOf[s] == i).toArray());
    worth = new double[capacity.length][][];
    Arrays.setAll(worth, i -> new double[periods][capacity[i] + 1]);
    kept = new double[capacity.length][][];
    Arrays.setAll(kept, i -> new double[periods][capacity[i] + 1]);
    carried = new double[capacity.length][];
    Arrays.setAll(carried, i -> new double[capacity[i] + 1]);
    gains = new double[resourceOf.length];
  }

  /** Fits the shares, and returns the Lagrangian bound. */
  double fit() {
    double[][] sold = new double[periods][resourceOf.length];
    double[][] velocity = new double[periods][resourceOf.length];
    double scale = Arrays.stream(fares).average().orElseThrow();
    for (int step = 0; ; step++) {
      lagrangian = 0;
      for (int resource = 0; resource < capacity.length; resource++) {
        lagrangian += solve(resource);
        findSales(resource, sold);
      }
      if (step == STEPS) {
        return lagrangian;
      }
      double rate = scale * 0.3 * Math.pow(1 / 30.0, (double) step / STEPS);
      for (int period = 0; period < periods; period++) {
        for (int product = 0; product < fares.length; product++) {
          double usual = mean(sold[period], product);
          for (int seat = firstSeat[product]; seat < firstSeat[product + 1]; seat++) {
            velocity[period][seat] =
                0.8 * velocity[period][seat] + rate * (usual - sold[period][seat]);
            shares[period][seat] += velocity[period][seat];
          }
        }
      }
    }
  }

  private double mean(double[] bySeat, int product) {
    double sum = 0;
    for (int seat = firstSeat[product]; seat < firstSeat[product + 1]; seat++) {
      sum += bySeat[seat];
    }
    return sum / (firstSeat[product + 1] - firstSeat[product]);
  }

  private double solve(int resource) {
    double[] value = new double[capacity[resource] + 1];
    for (int period = periods - 1; period >= 0; period--) {
      double[] last = worth[resource][period];
      for (int left = 1; left < value.length; left++) {
        last[left] = value[left] - value[left - 1];
      }
      for (int seat : seatsOf[resource]) {
        double probability = chance[period][productOf[seat]];
        double share = shares[period][seat];
        for (int left = 1; probability > 0 && left < value.length; left++) {
          value[left] += share > last[left] ? probability * (share - last[left]) : 0;
        }
      }
    }
    return value[capacity[resource]];
  }

  private void findSales(int resource, double[][] sold) {
    double[] mass = new double[capacity[resource] + 1];
    double[] rate = new double[mass.length];
    mass[capacity[resource]] = 1;
    for (int period = 0; period < periods; period++) {
      double[] last = worth[resource][period];
      for (int seat : seatsOf[resource]) {
        double probability = chance[period][productOf[seat]];
        double sum = 0;
        // A unit is worth less the more are left, so sales stop at a threshold.
        for (int left = mass.length - 1; left > 0 && shares[period][seat] > last[left]; left--) {
          sum += mass[left];
          rate[left] += probability;
        }
        sold[period][seat] = sum;
      }
      for (int left = 1; left < mass.length; left++) {
        mass[left - 1] += rate[left] * mass[left];
        mass[left] *= 1 - rate[left];
        rate[left] = 0;
      }
    }
  }

  /** Draws a path, and returns its inner bound less the policy's penalized value. */
  double gap(SplittableRandom random) {
    int[] requests = new int[periods];
    int[] left = capacity.clone();
    double regret = 0;
    for (int period = 0; period < periods; period++) {
      int product = 0;
      double rest = random.nextDouble();
      while (product < fares.length && (rest -= chance[period][product]) >= 0) {
        product++;
      }
      requests[period] = product;
      regret += product < fares.length ? serve(period, product, left) : 0;
    }
    for (double[][] values : kept) {
      for (double[] row : values) {
        Arrays.fill(row, 0);
      }
    }
    double bound = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      bound = sweep(requests, sweep % 2 == 0);
    }
    return bound + regret;
  }

  private double serve(int period, int product, int[] left) {
    double sum = 0;
    double apart = 0;
    for (int seat = firstSeat[product]; seat < firstSeat[product + 1]; seat++) {
      int units = left[resourceOf[seat]];
      double gain =
          units == 0 ? NEVER : shares[period][seat] - worth[resourceOf[seat]][period][units];
      sum += gain;
      apart += Math.max(0, gain);
    }
    for (int seat = firstSeat[product]; sum > 0 && seat < firstSeat[product + 1]; seat++) {
      left[resourceOf[seat]]--;
    }
    return apart - Math.max(0, sum);
  }

  private double sweep(int[] requests, boolean forward) {
    for (double[] values : carried) {
      Arrays.fill(values, forward ? NEVER : 0);
      values[values.length - 1] = 0;
    }
    for (int step = 0; step < periods; step++) {
      int period = forward ? step : periods - 1 - step;
      int product = requests[period];
      if (product < fares.length) {
        for (int seat = firstSeat[product]; seat < firstSeat[product + 1]; seat++) {
          gains[seat] = gainBySelling(period, seat, forward);
        }
        double mean = mean(gains, product);
        for (int seat = firstSeat[product]; seat < firstSeat[product + 1]; seat++) {
          pass(period, seat, mean == NEVER ? NEVER : mean - gains[seat], forward);
        }
      }
    }
    return Arrays.stream(carried)
        .mapToDouble(own -> forward ? Arrays.stream(own).max().orElseThrow() : own[own.length - 1])
        .sum();
  }

  private double gainBySelling(int period, int seat, boolean forward) {
    int resource = resourceOf[seat];
    double[] before = forward ? carried[resource] : kept[resource][period];
    double[] after = forward ? kept[resource][period] : carried[resource];
    double[] last = worth[resource][period];
    double share = shares[period][seat];
    double refusing = before[0] + after[0];
    double selling = NEVER;
    for (int left = 1; left < last.length; left++) {
      double gain = share - last[left];
      double start = before[left] - (gain > 0 ? gain : 0);
      refusing = start + after[left] > refusing ? start + after[left] : refusing;
      selling = start + gain + after[left - 1] > selling ? start + gain + after[left - 1] : selling;
    }
    return selling - refusing;
  }

  private void pass(int period, int seat, double price, boolean forward) {
    int resource = resourceOf[seat];
    double[] old = carried[resource];
    double[] now = kept[resource][period];
    double[] last = worth[resource][period];
    double share = shares[period][seat];
    now[0] = old[0];
    for (int left = 1; left < last.length; left++) {
      double gain = share - last[left];
      double charge = gain > 0 ? gain : 0;
      now[left] = old[left] - charge;
      double selling = old[forward ? left : left - 1] - charge + gain + price;
      int target = forward ? left - 1 : left;
      now[target] = selling > now[target] ? selling : now[target];
    }
    carried[resource] = now;
    kept[resource][period] = old;
  }
}
