package org.dualbound.api;

import java.util.SplittableRandom;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/** Plays a step from uniform numbers. Draws beyond them come from a generator that they seed. */
final class UniformStep implements Step {
  private final Horizon horizon;
  private final PeriodModel.At<?> at;
  private final Draw uniforms;
  private int drawn;
  private double earned;

  UniformStep(Horizon horizon, PeriodModel.At<?> at, Draw uniforms) {
    this.horizon = horizon;
    this.at = at;
    this.uniforms = uniforms;
  }

  @Override
  public int period() {
    return at.period();
  }

  @Override
  public boolean isLast() {
    return !horizon.isEndless() && period() + 1 == horizon.periods().getAsInt();
  }

  @Override
  public double draw(Distribution law) {
    int place = drawn++;
    if (place < uniforms.size()) {
      return law.quantile(uniforms.get(place));
    }
    long seed = place;
    for (int i = 0; i < uniforms.size(); i++) {
      seed = new SplittableRandom(seed + Double.doubleToLongBits(uniforms.get(i))).nextLong();
    }
    return law.quantile(((seed >>> 12) + 0.5) * 0x1p-52);
  }

  @Override
  public void earn(double amount) {
    earned += amount;
  }

  double earned() {
    return earned;
  }
}
