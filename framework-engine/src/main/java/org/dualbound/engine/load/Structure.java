package org.dualbound.engine.load;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.run.paths.Sources;
import org.dualbound.engine.run.paths.Truncation;

/**
 * What a run needs to know of a model, worked out once. It is the only place that asks which
 * interface a model has; what would take more than a look is found when it is first wanted.
 */
public final class Structure<S, V, A> {
  /** What every result for the long-run average says. */
  public static final String AVERAGES = "Values are long-run averages a period.";

  /**
   * A state of this many numbers adds a call's cost to a call, as measured on lists of integers.
   */
  private static final double NUMBERS_PER_CALL = 6;

  private final DecisionProcess<S, V, A> declared;
  private final Plugin<DecisionProcess<S, V, A>> model;
  private final Sources sources;
  private final Optional<Recurrence<?, A>> recurrence;
  private final Supplier<List<Purity.Step<S, A>>> steps;
  private final Supplier<Integer> callWork;
  private volatile double rewardSpan;

  @SuppressWarnings("unchecked") // A stationary model's states and actions are these.
  Structure(Plugin<DecisionProcess<S, V, A>> loaded) {
    declared = loaded.value();
    StationaryModel<Object, A> stationary =
        declared instanceof StationaryModel<?, ?> ? (StationaryModel<Object, A>) declared : null;
    Optional<String> differing =
        stationary == null ? Optional.empty() : Recurrence.overriddenStep(stationary);
    if (stationary != null && stationary.horizon().isEndless()) {
      if (differing.isPresent()) {
        throw new LimitException(
            "The model overrides %s(), but with no last period it is defined by actionsFrom(), rewardFrom(), nextFrom(), noise() and horizon() alone. Say it there, or give it a number of periods."
                .formatted(differing.get()));
      }
      Truncation truncation = Truncation.of(stationary.horizon());
      model = loaded.with((DecisionProcess<S, V, A>) Unrolled.of(stationary, truncation));
      sources = new Sources(model.value(), Optional.of(truncation));
    } else {
      model = loaded;
      sources = new Sources(declared);
    }
    recurrence =
        stationary == null || differing.isPresent()
            ? Optional.empty()
            : Optional.of(new Recurrence<>(stationary, sources));
    steps = Suppliers.memoize(() -> model.call("taking a step", this::probe));
    callWork =
        Suppliers.memoize(
            () ->
                (int)
                    (Budget.CALL
                        * Math.max(
                            1, 0.5 + StateReader.width(declared.start()) / NUMBERS_PER_CALL)));
  }

  private List<Purity.Step<S, A>> probe() {
    List<Purity.Step<S, A>> walked = Purity.probe(model.value(), sources);
    var rewards = walked.stream().mapToDouble(Purity.Step::reward).summaryStatistics();
    rewardSpan = Math.max(0, rewards.getMax() - rewards.getMin());
    return walked;
  }

  /** Returns how far apart the rewards of its {@link #steps} lie; zero if none were needed. */
  public double rewardSpan() {
    return rewardSpan;
  }

  /** Returns whether models of a class may have periods that are all alike. */
  public static boolean mayRecur(Class<?> modelType) {
    return StationaryModel.class.isAssignableFrom(modelType);
  }

  /** Returns the model as its author wrote it. */
  public DecisionProcess<S, V, A> declared() {
    return declared;
  }

  /** Returns the model as paths step through it, under its name. */
  public Plugin<DecisionProcess<S, V, A>> model() {
    return model;
  }

  public Sources sources() {
    return sources;
  }

  /** Returns the model, if nothing in its state is hidden. */
  @SuppressWarnings("unchecked") // A Model<S, A> is a DecisionProcess<S, S, A>.
  public Optional<Model<S, A>> observable() {
    return model.value() instanceof Model<?, ?> all
        ? Optional.of((Model<S, A>) all)
        : Optional.empty();
  }

  /** Returns its one period, if all are alike. */
  public Optional<Recurrence<?, A>> recurrence() {
    return recurrence;
  }

  public boolean isEndless() {
    return sources.isEndless();
  }

  /**
   * Returns the author's guess at the value of a state, if it has periods and is not always zero.
   */
  @SuppressWarnings("unchecked") // A period model's states are of this type.
  public Optional<ToDoubleFunction<S>> guess() {
    if (!(declared instanceof PeriodModel<?, ?> periods)) {
      return Optional.empty();
    }
    ToDoubleFunction<S> guess =
        state ->
            ((PeriodModel<Object, ?>) periods)
                .valueAt(((At<?>) state).period(), ((At<?>) state).state());
    return steps().stream()
            .filter(step -> ((At<?>) step.state()).period() > 0)
            .anyMatch(step -> guess.applyAsDouble(step.state()) != 0)
        ? Optional.of(guess)
        : Optional.empty();
  }

  /** Returns the steps of a few random walks, having checked that tables can hold their states. */
  public List<Purity.Step<S, A>> steps() {
    return steps.get();
  }

  /** Returns about how many operations a call of the model costs. */
  public int callWork() {
    return callWork.get();
  }

  /** Refuses a penalty that relies on the generic search, if that search would prove nothing. */
  public void requireSearchable(Object penalty) {
    Optional<String> missing = declared.unlistedActions();
    if (missing.isPresent()) {
      throw new LimitException(
          "The %s has no inner solver, and a search of this instance's listed actions would prove nothing (%s); give it a solver, or use another penalty."
              .formatted(penalty, missing.get()));
    }
    var unused = steps();
  }

  /**
   * Returns whether a penalty is seen to forbid actions, and so to have a smaller inner problem.
   */
  public boolean restricts(Plugin<Penalty<S, A>> penalty) {
    return penalty.call(
        "pricing a step",
        () ->
            steps().stream()
                .anyMatch(step -> !penalty.value().allows(step.state(), step.action())));
  }
}
