package org.dualbound.engine.load;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.StepModel;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Bisection;
import org.dualbound.engine.graph.Branching;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.load.steps.Caution;
import org.dualbound.engine.load.steps.Stepper;
import org.dualbound.engine.run.paths.Outcomes;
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

  private static final int BISECTED_STEPS = 40;

  /** What a step model inherits and must leave as it is. */
  private static final Set<String> DERIVED =
      Set.of("sources", "start", "actions", "source", "reward", "next", "discount");

  private final DecisionProcess<S, V, A> declared;
  private final Plugin<DecisionProcess<S, V, A>> model;
  private final Set<Caution> cautions;
  private final Optional<Stepper<Object, A>> stepper;
  private final Supplier<Optional<Branching<S, A>>> branching;
  private final Sources sources;
  private final Optional<Recurrence<?, A>> recurrence;
  private final Supplier<List<Purity.Step<S, A>>> steps;
  private final Supplier<Integer> callWork;
  private volatile double rewardSpan;

  /**
   * Looks at a model.
   *
   * @param cautions what not to assume of a step model
   */
  @SuppressWarnings("unchecked") // A period model's states and actions are these.
  Structure(Plugin<DecisionProcess<S, V, A>> loaded, Set<Caution> cautions) {
    declared = loaded.value();
    this.cautions = cautions;
    stepper =
        declared instanceof StepModel<?, ?> own
            ? Optional.of(stepper((StepModel<Object, A>) own, cautions))
            : Optional.empty();
    DecisionProcess<S, V, A> plain =
        stepper.map(own -> (DecisionProcess<S, V, A>) own.periods()).orElse(declared);
    StationaryModel<Object, A> stationary =
        plain instanceof StationaryModel<?, ?> ? (StationaryModel<Object, A>) plain : null;
    Optional<String> differing =
        stationary == null || stepper.isPresent()
            ? Optional.empty()
            : Recurrence.overriddenStep(stationary);
    Optional<Horizon> horizon =
        stationary != null ? Optional.of(stationary.horizon()) : stepper.map(Stepper::horizon);
    if (horizon.filter(Horizon::isEndless).isPresent()) {
      if (differing.isPresent()) {
        throw new LimitException(
            "The model overrides %s(), but with no last period it is defined by actionsFrom(), rewardFrom(), nextFrom(), noise() and horizon() alone. Say it there, or give it a number of periods."
                .formatted(differing.get()));
      }
      Truncation truncation = Truncation.of(horizon.get());
      model =
          loaded.with(
              (DecisionProcess<S, V, A>)
                  Unrolled.of((PeriodModel<Object, A>) plain, stationary == null, truncation));
      sources = new Sources(model.value(), Optional.of(truncation));
    } else {
      model = loaded.with(plain);
      sources = new Sources(plain);
    }
    recurrence =
        stationary == null || differing.isPresent()
            ? Optional.empty()
            : Optional.of(new Recurrence<>(stationary, sources, stepper.map(own -> own)));
    steps = Suppliers.memoize(() -> model.call("taking a step", this::probe));
    branching = Suppliers.memoize(() -> model.call("taking a step", this::findBranching));
    callWork =
        Suppliers.memoize(
            () ->
                (int)
                    (Budget.CALL
                        * Math.max(
                            1, 0.5 + StateReader.width(declared.start()) / NUMBERS_PER_CALL)));
  }

  private static <X, A> Stepper<X, A> stepper(StepModel<X, A> model, Set<Caution> cautions) {
    Overrides.first(
            model.getClass(),
            StepModel.class,
            method ->
                DERIVED.contains(method.getName())
                    && (method.getParameterCount() == 1 || !method.getName().equals("actions")))
        .ifPresent(
            name -> {
              throw new InputException(
                  "The step model overrides %s(), which the engine derives. Say it in horizon(), initial(), actions(clock, state) and step()."
                      .formatted(name));
            });
    return new Stepper<>(model, cautions);
  }

  /** Returns the structure under more cautions, or itself if it has them or needs none. */
  public Structure<S, V, A> with(Set<Caution> more) {
    return stepper.isEmpty() || cautions.containsAll(more)
        ? this
        : model.call(
            "taking a step",
            () -> new Structure<>(model.with(declared), Set.copyOf(Sets.union(cautions, more))));
  }

  public Set<Caution> cautions() {
    return cautions;
  }

  /** Returns what plays it, if it is a step model. */
  public Optional<Stepper<Object, A>> stepper() {
    return stepper;
  }

  /** Returns a better way to take a mean over a step than sampling its source, if there is one. */
  public Optional<Branching<S, A>> branching() {
    return branching.get();
  }

  @SuppressWarnings("unchecked") // A step model's states are these.
  private Optional<Branching<S, A>> findBranching() {
    if (sources.unlistable().isEmpty()) {
      return Optional.empty();
    }
    if (stepper.isPresent()) {
      return stepper.filter(Stepper::gainsByBranching).map(own -> (Branching<S, A>) own);
    }
    Bisection<S, A> bisection = new Bisection<>(model.value(), sources, this::timeless);
    List<Purity.Step<S, A>> tried =
        StepClasses.some(
            steps().stream()
                .filter(step -> model.value().source(step.state(), step.action()) >= 0)
                .toList(),
            BISECTED_STEPS,
            new SplittableRandom(0));
    return tried.stream().allMatch(step -> bisection.pieces(step.state(), step.action()) > 0)
            && tried.stream().anyMatch(step -> bisection.pieces(step.state(), step.action()) > 1)
        ? Optional.of(bisection)
        : Optional.empty();
  }

  /** Returns the state in the first period if all periods are alike, and else as it is. */
  @SuppressWarnings("unchecked") // The states of such a model are of this type.
  public S timeless(S state) {
    return recurrence.isPresent() ? (S) new At<>(0, ((At<?>) state).state()) : state;
  }

  /** Says why the outcomes of its steps cannot be listed, unless they can. */
  public Optional<String> whyNotFinite() {
    return stepper.filter(Stepper::isFinite).isPresent()
        ? Optional.empty()
        : sources
            .unlistable()
            .map(
                why ->
                    stepper.isEmpty()
                        ? why
                        : "a step has a continuous draw, or more than "
                            + String.format(
                                Locale.ROOT, "%,d outcomes", Outcomes.MOST_JOINT_OUTCOMES));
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
    return StationaryModel.class.isAssignableFrom(modelType)
        || StepModel.class.isAssignableFrom(modelType);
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
    // An endless stationary model says so only to keep others' solvers from its paths.
    Optional<String> missing =
        isEndless() && stepper.isEmpty() ? Optional.empty() : declared.unlistedActions();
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
