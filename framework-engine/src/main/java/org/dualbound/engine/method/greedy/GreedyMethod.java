package org.dualbound.engine.method.greedy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.graph.ZeroPenalty;
import org.dualbound.engine.load.Overrides;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.method.hindsight.HindsightMethod;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.run.paths.RandomStream;

/** Turns the model's own approximation into a policy (3) and a penalty (6). */
public final class GreedyMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;
  private static final String PENALTY = "continuation";

  /** The actions of each probed state whose Q is tried. */
  private static final int PROBED_ACTIONS = 8;

  private record Approximation(Penalty<?, ?> penalty) {}

  @Override
  public String name() {
    return "greedy";
  }

  /** The inherited approximation is empty, and to ask for any other may start a long fit. */
  @Override
  public boolean serves(Class<?> modelType) {
    return Model.class.isAssignableFrom(modelType)
        && Overrides.first(
                modelType, Model.class, method -> method.getName().equals("approximation"))
            .isPresent();
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (structure.isEndless()) {
      return Role.never("The model has no last period.");
    }
    return serves(structure.declared().getClass())
        ? new Role(
            Role.When.FOR_COMPARISON,
            0,
            "The model's guess at its value, or else its reward alone, gives a policy and a penalty.")
        : Role.never("The model has no approximation.");
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "greedy", "Greedy with respect to the model's approximation", GreedyMethod::greedy));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            PENALTY, "The penalty from the model's approximation", GreedyMethod::penalty));
  }

  private static <S, V, A> Policy<S, A> greedy(RunSetup<S, V, A> setup) {
    return new GreedyPolicy<>(
        setup.structure().observable().orElseThrow(),
        approximation(setup),
        setup.sources(),
        Charger.nestedSamples(approximation(setup), setup.settings()),
        RandomStream.of(setup.settings().seed(), "greedy samples"));
  }

  /** A Q that is a reward on which no draw bears charges nothing, so its bound is {@code none}. */
  private static <S, V, A> Penalty<S, A> penalty(RunSetup<S, V, A> setup) {
    Penalty<S, A> penalty = approximation(setup);
    boolean idle =
        penalty.solver(SolverLimits.DEFAULT).isEmpty()
            && setup.structure().guess().isEmpty()
            && setup.structure().steps().stream()
                .allMatch(step -> chargesNothing(setup, penalty, step.state()));
    return idle ? ZeroPenalty.instance() : penalty;
  }

  /**
   * Tries the ends of each law too. A charge that this misses loosens the bound, and cannot break
   * it.
   */
  private static <S, V, A> boolean chargesNothing(
      RunSetup<S, V, A> setup, Penalty<S, A> penalty, S state) {
    Model<S, A> model = setup.structure().observable().orElseThrow();
    RandomGenerator random = new SplittableRandom(0);
    for (A action : StepClasses.some(model.actions(state), PROBED_ACTIONS, random)) {
      int source = model.source(state, action);
      List<Draw> draws = new ArrayList<>(List.of(setup.sources().sample(source, random)));
      for (double end :
          source == DecisionProcess.NO_SOURCE ? new double[0] : new double[] {0, 0.5, 1}) {
        draws.add(
            Draw.of(
                setup.sources().components(source).stream()
                    .mapToDouble(
                        law ->
                            law.quantile(law.support().isPresent() ? end : 1e-6 + (1 - 2e-6) * end))
                    .toArray()));
      }
      double reward = model.reward(state, action, draws.get(0));
      if (!penalty.allows(state, action)
          || draws.stream()
              .anyMatch(
                  draw ->
                      penalty.continuation(state, action, draw) != reward
                          || penalty.bonus(state, action, draw) != 0)) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("unchecked") // The run's one model made it.
  private static <S, V, A> Penalty<S, A> approximation(RunSetup<S, V, A> setup) {
    return (Penalty<S, A>) setup.fits().shared(Approximation.class, unused -> fit(setup)).penalty();
  }

  private static <S, V, A> Approximation fit(RunSetup<S, V, A> setup) {
    Model<S, A> model = setup.structure().observable().orElseThrow();
    Plugin<?> name = setup.loaded().model();
    return new Approximation(
        name.call(
                "fitting its approximation",
                () ->
                    model
                        .approximation(setup.training("approximation"))
                        .map(own -> BranchedGuess.replacing(own, setup.structure()).orElse(own)))
            .orElseThrow(
                () ->
                    new LimitException(
                        "The %s has no approximation for this instance. Choose another policy and penalty."
                            .formatted(name))));
  }

  @Override
  public List<String> remarks(
      Sense sense,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds,
      String tightest) {
    BoundResult plain = bounds.get(HindsightMethod.ID);
    BoundResult guessed = bounds.get(PENALTY);
    if (plain == null || guessed == null) {
      return List.of();
    }
    double noise =
        2 * (guessed.value().stdError() + plain.value().stdError())
            + 1e-9 * Math.abs(plain.value().mean());
    double looser = sense.sign() * (guessed.value().mean() - plain.value().mean());
    if (looser > noise) {
      return List.of(
          "The model's guess does worse than no penalty: the bound 'continuation' is looser than 'none'. The tightest is '%s'."
              .formatted(tightest));
    }
    return Math.abs(looser) <= 1e-11 * Math.abs(plain.value().mean())
            && !plain.value().exact()
            && List.of(HindsightMethod.ID, PENALTY).contains(tightest)
        ? List.of(
            "The bound 'continuation' equals 'none'. A penalty charges only for the part of Q that depends on the step's draw, so let the approximate value use that draw.")
        : List.of();
  }
}
