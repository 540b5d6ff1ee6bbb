package org.dualbound.engine.guess;

import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.Overrides;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;

/** Turns the model's own approximation into a policy (3) and a penalty (6). */
public final class GuessMethod implements GeneralMethod {
  /** The id of its penalty. */
  public static final String PENALTY = "continuation";

  private static final long serialVersionUID = 1;

  private record Approximation(Penalty<?, ?> penalty) {}

  /** Tells by reflection, because calling the method may start a long fit. */
  @Override
  public boolean serves(Class<?> modelType) {
    return Model.class.isAssignableFrom(modelType)
        && Overrides.declarer(modelType, "approximation", RandomGenerator.class) != Model.class;
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "greedy", "Greedy with respect to the model's approximation", GuessMethod::greedy));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            PENALTY, "The penalty from the model's approximation", GuessMethod::approximation));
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

  private static <S, V, A> Policy<S, A> greedy(RunSetup<S, V, A> setup) {
    return new GreedyPolicy<>(
        setup.loaded().observable().orElseThrow(),
        approximation(setup),
        setup.sources(),
        setup.settings());
  }

  @SuppressWarnings("unchecked") // The run's one model made it.
  private static <S, V, A> Penalty<S, A> approximation(RunSetup<S, V, A> setup) {
    return (Penalty<S, A>) setup.fits().shared(Approximation.class, unused -> fit(setup)).penalty();
  }

  private static Approximation fit(RunSetup<?, ?, ?> setup) {
    Model<?, ?> model = setup.loaded().observable().orElseThrow();
    Plugin<?> name = setup.loaded().model();
    return new Approximation(
        name.call(
                "fitting its approximation",
                () -> model.approximation(setup.fits().training("approximation")))
            .orElseThrow(
                () ->
                    new LimitException(
                        "The %s has no approximation for this instance. Choose another policy and penalty."
                            .formatted(name))));
  }
}
