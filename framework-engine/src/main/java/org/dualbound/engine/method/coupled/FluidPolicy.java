package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * Keeps every link <em>in the mean</em>, and nothing more. It carries the probability of each
 * part's states forward, and at each event lets the states that gain most act, in such shares that
 * a group's members act equally often and no budget is overdrawn on average.
 *
 * <p>No balanced prices charge such a policy anything on average, so its value is below every
 * Lagrangian bound. The two meet at the best prices, which makes it the fit's stopping test.
 */
final class FluidPolicy {
  /** The events are dealt into this many shares whatever the threads, so that no digit changes. */
  private static final int SHARES = 4;

  private final PartValues values;
  private final Decomposition parts;
  private final Workers workers;
  private final double[][] after;
  private final double[][] scratch;
  private final FluidStep[] shares = new FluidStep[SHARES];

  /** By stage, kind and state: the probability as the stage starts. Empty if there is no budget. */
  final double[][][] masses;

  /** Its value. That is exact, but for spans of several periods. */
  final double value;

  /** Runs the policy that goes by these values. */
  FluidPolicy(PartValues values, Workers workers, RunClock clock) {
    this.values = values;
    this.workers = workers;
    parts = values.parts;
    after = new double[parts.tables.length][];
    scratch = parts.zeroByState();
    masses = new double[parts.hasBudgets() ? parts.stages.count() : 0][][];
    Arrays.setAll(shares, share -> new FluidStep(values, after));
    value = run(clock);
  }

  private double run(RunClock clock) {
    double[][] mass = parts.zeroByState();
    double[][] middle = parts.zeroByState();
    for (int kind = 0; kind < mass.length; kind++) {
      mass[kind][parts.tables[kind].initial] = 1;
    }
    Knots steps = new Knots(parts.stages, parts::fewestSpans);
    double total = 0;
    for (int stage = 0; stage < parts.stages.count(); stage++) {
      clock.requireNotStopped();
      if (stage < masses.length) {
        masses[stage] = Arrays.stream(mass).map(double[]::clone).toArray(double[][]::new);
      }
      for (int knot = steps.first(stage); knot < steps.first(stage + 1); knot++) {
        int length = steps.length(stage, knot);
        int period = steps.period(stage, knot);
        play(period + length / 2, mass);
        if (length > 1) {
          extend(mass, (length - 1) / 2.0, middle);
          play(period + length / 2, middle);
        }
        extend(mass, length, mass);
        for (FluidStep share : shares) {
          total += length * parts.weights[period] * share.reward;
        }
      }
    }
    return total;
  }

  private void extend(double[][] mass, double times, double[][] result) {
    for (int kind = 0; kind < mass.length; kind++) {
      for (int state = 0; state < mass[kind].length; state++) {
        double change = 0;
        for (FluidStep share : shares) {
          change += share.change[kind][state];
        }
        result[kind][state] = mass[kind][state] + times * change;
      }
    }
  }

  /** Finds one period's mean reward, and its change in the probabilities. */
  private void play(int period, double[][] mass) {
    int stage = parts.stages.of(period);
    Arrays.setAll(after, kind -> values.after(period, kind, scratch[kind]));
    workers.forEach(
        SHARES,
        share -> {
          shares[share].clear();
          for (int kind = share; kind < mass.length; kind += SHARES) {
            stayPassive(shares[share], stage, kind, mass[kind]);
          }
          for (int index = share; index < parts.probabilities[stage].length; index += SHARES) {
            shares[share].act(stage, index, mass);
          }
        });
  }

  private void stayPassive(FluidStep step, int stage, int kind, double[] mass) {
    PartTables own = parts.tables[kind];
    double rest = 1;
    for (int entry = 0; entry < own.concerned[stage].length; entry++) {
      double probability =
          parts.probabilities[stage][parts.layouts[stage].eventOfEntry[kind][entry]];
      step.waitAll(kind, own.concerned[stage][entry], probability, mass);
      rest -= probability;
    }
    if (parts.hasEvents) {
      step.waitAll(kind, own.unconcerned[stage], rest, mass);
    }
  }
}
