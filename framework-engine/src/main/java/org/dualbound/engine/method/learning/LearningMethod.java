package org.dualbound.engine.method.learning;

import java.util.List;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.RandomStream;

/** Fits a value function to any model, and derives a policy and a penalty from it. */
public final class LearningMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;
  private static final String ID = "learned";

  @Override
  public String name() {
    return "learning";
  }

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
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (structure.observable().isEmpty()) {
      return Role.never("Policies do not see the whole state.");
    }
    return structure.isEndless()
        ? Role.never("The model has no last period.")
        : new Role(
            Role.When.AS_HELPER,
            Learner.SHARE,
            "A value function is fitted, for a policy and a penalty.");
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
            unused ->
                setup
                    .loaded()
                    .model()
                    .call("being learned", () -> new ReadableModel<>(setup.structure())));
  }
}
