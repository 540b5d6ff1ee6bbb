package org.dualbound.engine.hindsight;

import java.util.List;
import org.dualbound.api.Penalty;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;

/** Lets the clairvoyant play for free. */
public final class HindsightMethod implements GeneralMethod {
  /** The id of its penalty. */
  public static final String ID = "none";

  private static final long serialVersionUID = 1;

  @Override
  public boolean serves(Class<?> modelType) {
    return true;
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            ID, "No penalty: the perfect-information bound", setup -> new ZeroPenalty<>()));
  }

  @Override
  public Cost leastCost() {
    return Cost.ALWAYS;
  }
}
