package org.dualbound.engine.method.learning;

import java.util.Collections;
import java.util.List;
import org.dualbound.api.SeeThenActModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/** Sell some units, one at most to each of some offers. Its optimum has a closed recursion. */
public class Offers implements SeeThenActModel<Integer, Boolean> {
  private final int offers;
  private final int units;
  private final Distribution law;

  public Offers(int offers, int units, Distribution law) {
    this.offers = offers;
    this.units = units;
    this.law = law;
  }

  /** Returns the optimum: a unit is sold at any offer above what it adds to the rest. */
  public double optimum() {
    double[] values = new double[units + 1];
    for (int offer = 0; offer < offers; offer++) {
      for (int left = units; left > 0; left--) {
        double kept = discountAt(0) * values[left];
        values[left] = kept + law.expectedExcess(kept - discountAt(0) * values[left - 1]);
      }
    }
    return values[units];
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public List<Distribution> sources() {
    return Collections.nCopies(offers, law);
  }

  @Override
  public Integer initial() {
    return units;
  }

  @Override
  public List<Boolean> actionsAt(int period, Integer left, Draw offer) {
    return left == 0 ? List.of() : List.of(false, true);
  }

  @Override
  public double rewardAt(int period, Integer left, Boolean sell, Draw offer) {
    return sell ? offer.value() : 0;
  }

  @Override
  public Integer nextAt(int period, Integer left, Boolean sell, Draw offer) {
    return sell ? left - 1 : left;
  }

  @Override
  public double discountAt(int period) {
    return 0.95;
  }
}
