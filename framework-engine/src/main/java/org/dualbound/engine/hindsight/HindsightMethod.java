package org.dualbound.engine.hindsight;

import java.util.List;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Penalty;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.generic.ZeroPenalty;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;

/** Lets the clairvoyant play for free. */
public final class HindsightMethod implements GeneralMethod {
  /** The id of its penalty. */
  public static final String ID = "none";

  private static final long serialVersionUID = 1;

  @Override
  public boolean serves(Class<?> modelType) {
    return true;
  }

  /** With no last period its search is refused, which tells a sweep why this bound is missing. */
  @Override
  public boolean servesInstance(DecisionProcess<?, ?, ?> model) {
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

  /**
   * A stationary model has a solver of its own, beside which this would cost much and add nothing.
   */
  @Override
  public <S, V, A> Cost cost(RunSetup<S, V, A> setup) {
    return setup.process() instanceof StationaryModel<?, ?> ? Cost.ON_REQUEST : Cost.ALWAYS;
  }
}
