package org.dualbound.engine.coupled;

import org.dualbound.engine.method.GeneralMethod;

/** Prices the links between a model's parts, and solves it part by part. */
public final class CoupledMethod implements GeneralMethod {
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
