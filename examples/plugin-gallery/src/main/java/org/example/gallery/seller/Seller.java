package org.example.gallery.seller;

import java.util.List;
import org.dualbound.api.SeeThenActModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/**
 * Sells some units to buyers who come one at a time, each with an offer. The state is the units
 * left.
 */
public record Seller(int units, List<Distribution> sources)
    implements SeeThenActModel<Integer, Boolean> {
  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public Integer initial() {
    return units;
  }

  @Override
  public List<Boolean> actionsAt(int buyer, Integer left, Draw offer) {
    return left == 0 ? List.of() : List.of(false, true);
  }

  @Override
  public double rewardAt(int buyer, Integer left, Boolean sell, Draw offer) {
    return sell ? offer.value() : 0;
  }

  @Override
  public Integer nextAt(int buyer, Integer left, Boolean sell, Draw offer) {
    return sell ? left - 1 : left;
  }
}
