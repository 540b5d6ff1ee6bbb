package org.dualbound.engine.method.endless;

import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * An endless model with a closed form. A period costs the height, and the action is the length of
 * the step up that follows with chance one half.
 */
public class Climb implements StationaryModel<Long, Integer> {
  private final Horizon horizon;

  public Climb(Horizon horizon) {
    this.horizon = horizon;
  }

  /** Returns the discounted cost of steps of this length from this height. */
  public double cost(long height, int step) {
    double discount = horizon.discount();
    return (height + 0.5 * step * discount / (1 - discount)) / (1 - discount);
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public Source noise() {
    return Distributions.bernoulli(0.5, 1);
  }

  @Override
  public Horizon horizon() {
    return horizon;
  }

  @Override
  public Long initial() {
    return 0L;
  }

  @Override
  public List<Integer> actionsFrom(Long height) {
    return List.of(1, 2);
  }

  @Override
  public double rewardFrom(Long height, Integer step, Draw draw) {
    return (double) height;
  }

  @Override
  public Long nextFrom(Long height, Integer step, Draw draw) {
    return height + step * (long) draw.value();
  }

  @Override
  public Bracket periodRewardRange() {
    return new Bracket(0, Double.POSITIVE_INFINITY);
  }
}
