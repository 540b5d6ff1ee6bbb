package org.dualbound.engine.stationary;

import org.dualbound.engine.method.GeneralMethod;

/** Brackets the optimum of a model with no last period. */
public final class StationaryMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  @Override
  public boolean serves(Class<?> modelType) {
    return false;
  }

  @Override
  public Cost leastCost() {
    return Cost.ALWAYS;
  }
}
