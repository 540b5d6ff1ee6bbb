package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualbound.engine.method.GeneralMethod;
import org.jspecify.annotations.Nullable;

/** Runs any policy on the tables. An event costs only as much as the parts that it can change. */
final class CoupledSimulator implements GeneralMethod.SizedSimulator {
  /** A policy on arrays. */
  interface Rule {
    /** Writes each group's action, given the index of the event and each part's state. */
    void choose(int period, int index, int[] states, int[] chosen);
  }

  private final Decomposition parts;
  private final PathReader reader;
  private final Rule rule;

  /** By penalty: the values that it charges by, or null if it charges nothing. */
  private final @Nullable PartValues[] charged;

  private final double[] shortfalls;
  private final double[] ofActions;
  private final int[] initial;
  private final int[] states;
  private final int[] chosen;
  private final int[] movedIn;
  private double size;

  CoupledSimulator(Decomposition parts, Rule rule, @Nullable PartValues... charged) {
    this.parts = parts;
    this.rule = rule;
    this.charged = charged;
    reader = new PathReader(parts);
    shortfalls = new double[charged.length];
    ofActions = new double[parts.mostActions];
    initial = IntStream.range(0, parts.parts).map(part -> parts.of(part).initial).toArray();
    states = new int[parts.parts];
    chosen = new int[parts.parts];
    movedIn = new int[parts.parts];
  }

  /** Returns the reward less all the charges, signed so that more is better. */
  double penalized(double[] path) {
    double[] charges = new double[charged.length];
    return parts.sign * (run(path, charges, new double[0]) - Arrays.stream(charges).sum());
  }

  /**
   * Sums the charges in the form to which they telescope: the penalized value is the value of the
   * start, less what each step falls short of the parts' values and the event's worth.
   */
  @Override
  public double run(double[] path, double[] charges, double[] bonuses) {
    System.arraycopy(initial, 0, states, 0, states.length);
    Arrays.fill(movedIn, -1);
    size = 0;
    Arrays.fill(shortfalls, 0);
    double reward = 0;
    for (int period = 0; period < parts.periods; period++) {
      int index = reader.event(path, period);
      rule.choose(period, index, states, chosen);
      for (int i = 0; i < charged.length; i++) {
        PartValues values = charged[i];
        shortfalls[i] +=
            values == null ? 0 : parts.weights[period] * shortfall(values, period, index);
      }
      reward += parts.weights[period] * step(path, period, index);
    }
    for (int i = 0; i < charged.length; i++) {
      PartValues values = charged[i];
      charges[i] = values == null ? 0 : parts.sign * (reward - values.total() + shortfalls[i]);
    }
    return parts.sign * reward;
  }

  @Override
  public double size() {
    return size;
  }

  /** The values may be of joined parts, whose events and groups have the same numbers. */
  private double shortfall(PartValues values, int period, int index) {
    int stage = parts.stages.of(period);
    Coupling coupling = values.parts.layouts[stage].couplings[index];
    double sum = values.worth(stage, index);
    for (int group = 0; group < coupling.groups(); group++) {
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        int part = coupling.parts[i];
        int state = values.parts == parts ? states[part] : values.parts.state(part, states);
        double value = values.ofMember(period, index, i, state, ofActions);
        sum += value - ofActions[chosen[group]];
      }
    }
    return sum;
  }

  private double step(double[] path, int period, int index) {
    int stage = parts.stages.of(period);
    Coupling coupling = parts.layouts[stage].couplings[index];
    double reward = 0;
    for (int group = 0; group < coupling.groups(); group++) {
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        reward +=
            move(path, period, coupling.parts[i], parts.table(stage, index, i), chosen[group]);
      }
    }
    for (int part : parts.restless) {
      if (movedIn[part] != period) {
        reward += move(path, period, part, parts.of(part).unconcerned[stage], 0);
      }
    }
    return reward;
  }

  private double move(double[] path, int period, int part, StepTable table, int action) {
    int state = states[part];
    states[part] = reader.next(path, period, part, table.moves()[action], state);
    movedIn[part] = period;
    size += parts.weights[period] * Math.abs(table.rewards()[action][state]);
    return table.rewards()[action][state];
  }
}
