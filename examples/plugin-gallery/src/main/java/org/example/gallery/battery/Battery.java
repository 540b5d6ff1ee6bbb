package org.example.gallery.battery;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;

/**
 * A battery of one unit that trades at an hourly price. An action moves its charge by some steps.
 */
public record Battery(int hours, int levels) implements PeriodModel<Battery.State, Integer> {
  /** The charge in steps, and how far the price is from its daily pattern. */
  public record State(int charge, double surprise) {}

  private static final double EFFICIENCY = 0.9;
  private static final Distribution SHOCK = Distributions.normal(0, 8);
  private static final double[] PATTERN =
      IntStream.range(0, 24).mapToDouble(hour -> 50 + 15 * Math.sin(Math.PI * hour / 12)).toArray();

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public List<Distribution> sources() {
    return Collections.nCopies(hours, SHOCK);
  }

  @Override
  public State initial() {
    return new State(0, 0);
  }

  /** It moves at most a quarter of its capacity in an hour. */
  @Override
  public List<Integer> actionsAt(int hour, State state) {
    int down = Math.min(levels / 4, state.charge());
    int up = Math.min(levels / 4, levels - state.charge());
    return IntStream.rangeClosed(-down, up).boxed().toList();
  }

  @Override
  public double rewardAt(int hour, State state, Integer steps, Draw shock) {
    double bought = steps > 0 ? steps / EFFICIENCY : steps * EFFICIENCY;
    return -(PATTERN[hour % 24] + state.surprise()) * bought / levels;
  }

  @Override
  public State nextAt(int hour, State state, Integer steps, Draw shock) {
    return new State(state.charge() + steps, 0.8 * state.surprise() + shock.value());
  }
}
