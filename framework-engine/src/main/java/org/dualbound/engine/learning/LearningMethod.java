package org.dualbound.engine.learning;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Policy;
import org.dualbound.engine.generic.Charger;
import org.dualbound.engine.generic.InnerSearch;
import org.dualbound.engine.generic.Overrides;
import org.dualbound.engine.generic.StepSimulator;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.paths.RandomStream;

/** Fits a value function to any model, and derives a policy and a penalty from it. */
public final class LearningMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;
  private static final String ID = "learned";
  private static final int TRIAL_PATHS = 20;

  /** A fit seldom gains enough on an author's own gap of this share to be worth its seconds. */
  private static final double GOOD_GAP = 0.002;

  @Override
  public boolean serves(Class<?> modelType) {
    return Model.class.isAssignableFrom(modelType);
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            ID,
            "Greedy with respect to a value function that the engine fits",
            LearningMethod::policy));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            ID, "The penalty from a value function that the engine fits", LearningMethod::penalty));
  }

  @Override
  public Cost leastCost() {
    return Cost.FITTED;
  }

  /** A model with no guess is always fitted, and one with a guess if that leaves a wide gap. */
  @Override
  public <S, V, A> Cost cost(RunSetup<S, V, A> setup) {
    Model<S, A> model = setup.loaded().observable().orElseThrow();
    Class<?> approximates =
        Overrides.declarer(model.getClass(), "approximation", RandomGenerator.class);
    boolean guided =
        ReadableModel.guesses(model)
            || (approximates != Model.class && approximates != PeriodModel.class)
            || !setup.loaded().penalties().isEmpty()
            || !setup.loaded().registry().penaltiesFor(model.getClass()).isEmpty();
    if (!guided || setup.policies().isEmpty() || setup.penalties().isEmpty()) {
      return Cost.FITTED;
    }
    double gap = trialGap(setup);
    if (gap <= GOOD_GAP) {
      return Cost.ON_REQUEST;
    }
    setup.note(
        "The model's own policies and penalties left a wide gap on trial paths, so a value function was learned as well.");
    return Cost.FITTED;
  }

  /**
   * Returns the least gap between what has been chosen so far, as a share of the policy's value.
   */
  private static <S, V, A> double trialGap(RunSetup<S, V, A> setup) {
    PathCursor cursor = new PathCursor(setup.sources(), setup.settings(), "trial path");
    var chargers =
        setup.penalties().stream()
            .map(penalty -> new Charger<>(setup.process(), penalty, cursor, setup.settings()))
            .toList();
    var searches =
        chargers.stream()
            .map(
                charger ->
                    new InnerSearch<>(
                        setup.process(), cursor, charger, setup.settings().stateLimit()))
            .toList();
    var stepper = new StepSimulator<>(setup.process(), cursor, chargers);
    double[][] gaps = new double[setup.policies().size()][chargers.size()];
    double[] rewards = new double[gaps.length];
    for (int path = 0; path < TRIAL_PATHS && setup.clock().spentOnFits() < 0.2; path++) {
      setup.clock().requireNotStopped();
      cursor.moveTo(path);
      try {
        for (int policy = 0; policy < gaps.length; policy++) {
          double[] charges = new double[chargers.size()];
          double reward =
              stepper.run(setup.policies().get(policy), charges, new double[charges.length]);
          double[] own = gaps[policy];
          rewards[policy] += reward;
          Arrays.setAll(own, penalty -> own[penalty] - reward + charges[penalty]);
        }
        for (int penalty = 0; penalty < chargers.size(); penalty++) {
          double bound = searches.get(penalty).solve();
          for (double[] own : gaps) {
            own[penalty] += bound;
          }
        }
      } catch (LimitException tooLarge) {
        return Double.POSITIVE_INFINITY;
      } catch (RuntimeException thrown) {
        throw cursor.locate(setup.loaded().model().blame("running a trial path", thrown));
      }
    }
    return IntStream.range(0, gaps.length)
        .mapToDouble(
            policy ->
                Arrays.stream(gaps[policy])
                    .map(gap -> gap == 0 ? 0 : Math.abs(gap / rewards[policy]))
                    .min()
                    .orElseThrow())
        .min()
        .orElseThrow();
  }

  private static <S, V, A> Policy<S, A> policy(RunSetup<S, V, A> setup) {
    RandomStream stream = RandomStream.of(setup.settings().seed(), "learned policy");
    return new LearnedPolicy<>(values(setup), fit(setup).nestedSamples(), stream);
  }

  private static <S, V, A> Penalty<S, A> penalty(RunSetup<S, V, A> setup) {
    return new LearnedPenalty<>(values(setup), fit(setup));
  }

  private static <S, V, A> ValueFunction<S, A> values(RunSetup<S, V, A> setup) {
    return new ValueFunction<>(readable(setup), fit(setup).table());
  }

  private static <S, V, A> Learner.Learned fit(RunSetup<S, V, A> setup) {
    ReadableModel<S, A> readable = readable(setup);
    Learner.Learned fit =
        setup
            .fits()
            .portable(
                Learner.Learned.class,
                training ->
                    setup
                        .loaded()
                        .model()
                        .call(
                            "being learned",
                            () ->
                                new Learner<>(readable, setup.workers(), setup.clock(), training)
                                    .learn()));
    if (fit.table().layouts().stream().anyMatch(layout -> layout.opaque)) {
      setup.note(
          "The engine cannot read part of the state, so the learned values ignore it. Use public records, or give features.");
    }
    return fit;
  }

  @SuppressWarnings("unchecked") // The run's one model made it.
  private static <S, V, A> ReadableModel<S, A> readable(RunSetup<S, V, A> setup) {
    return setup
        .fits()
        .shared(
            ReadableModel.class,
            unused -> {
              setup.loaded().requirePureSteps();
              return setup
                  .loaded()
                  .model()
                  .call(
                      "being learned",
                      () ->
                          new ReadableModel<>(
                              setup.loaded().observable().orElseThrow(), setup.sources()));
            });
  }
}
