package org.dualbound.engine.load.steps;

import com.google.common.base.Ascii;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.dualbound.api.Horizon;
import org.dualbound.api.Step;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.run.paths.Outcomes;
import org.jspecify.annotations.Nullable;

/** Plays steps on the numbers of a path. One thread uses it. */
class Player implements Step {
  private static final double SUM_TOLERANCE = 1e-6;

  private final Stepper<?, ?> stepper;
  private int period;
  private Slot[] slots = {};
  private Draw numbers = Draw.EMPTY;
  private int drawn;
  private double earned;

  Player(Stepper<?, ?> stepper) {
    this.stepper = stepper;
  }

  final Player at(int now, Draw draw) {
    period = now;
    slots = stepper.slots(now);
    numbers = draw;
    return again();
  }

  /** Starts the same step over. */
  final Player again() {
    drawn = 0;
    earned = 0;
    return this;
  }

  @Override
  public final int period() {
    stepper.requireDated();
    return period;
  }

  @Override
  public final boolean isLast() {
    Horizon horizon = stepper.horizon();
    return !horizon.isEndless() && period() + 1 == horizon.periods().getAsInt();
  }

  @Override
  public final void earn(double amount) {
    earned += amount;
  }

  final double earned() {
    return earned;
  }

  @Override
  public double draw(Distribution law) {
    Object expected = expected();
    return expected != null && (law == expected || law.equals(expected))
        ? numbers.get(drawn++)
        : Outcomes.quantile(law, uniform());
  }

  @Override
  public boolean happens(double chance) {
    return (expected() instanceof Double expected && expected == chance)
        ? numbers.get(drawn++) == 1
        : uniform() > 1 - checked(chance);
  }

  @Override
  public int choose(double... chances) {
    return expected() instanceof Slot.Chances expected && Arrays.equals(expected.values(), chances)
        ? (int) numbers.get(drawn++)
        : pick(chances, uniform());
  }

  /** Returns the law whose value the path holds for the next draw, if there is one. */
  final @Nullable Object expected() {
    return drawn < slots.length ? slots[drawn].request() : null;
  }

  final void skip() {
    drawn++;
  }

  /** Returns a uniform number for the next draw, which is independent of the earlier ones. */
  private double uniform() {
    int place = drawn++;
    if (place < slots.length && slots[place].isContinuous()) {
      return slots[place].law().cdf(numbers.get(place));
    }
    if (Arrays.stream(slots).noneMatch(Slot::isContinuous)) {
      throw stepper.surprise(Caution.CHANGING_LAWS);
    }
    long seed = place;
    for (int i = 0; i < numbers.size(); i++) {
      seed = new SplittableRandom(seed + Double.doubleToLongBits(numbers.get(i))).nextLong();
    }
    return ((seed >>> 12) + 0.5) * 0x1p-52;
  }

  static double checked(double chance) {
    if (!(chance >= 0 && chance <= 1)) {
      throw new IllegalArgumentException(
          "happens() was given the chance " + chance + ". Keep it from 0 to 1.");
    }
    return chance;
  }

  /** Returns the sum of some chances, having checked that it is one. */
  static double total(double[] chances) {
    double total = 0;
    for (double chance : chances) {
      total += chance >= 0 ? chance : Double.NaN;
    }
    if (!(Math.abs(total - 1) <= SUM_TOLERANCE)) {
      throw new IllegalArgumentException(
          "choose() was given the chances "
              + Ascii.truncate(Arrays.toString(chances), 200, "...")
              + ". Give none below 0, with a sum of 1.");
    }
    return total;
  }

  static int pick(double[] chances, double uniform) {
    double left = uniform * total(chances);
    int picked = 0;
    for (int place = 0; place < chances.length && left >= 0; place++) {
      picked = chances[place] > 0 ? place : picked;
      left -= chances[place];
    }
    return picked;
  }
}
