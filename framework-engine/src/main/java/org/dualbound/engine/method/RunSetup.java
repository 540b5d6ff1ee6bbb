package org.dualbound.engine.method;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.RandomizedPolicy;
import org.dualbound.api.Simulator;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.plugin.Training;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.Sources;

/** What one run is made from, and all that a general method may use. */
public final class RunSetup<S, V, A> {
  /** What a task may do even in a hurried run: a tenth of a second's work. */
  private static final long LEAST_WORK = 100_000_000;

  /** A default run's paths seldom find a value to this share. */
  private static final double NARROW = 1e-4;

  private final LoadedModel<S, V, A> loaded;
  private final Settings settings;
  private final Map<GeneralMethod, Role> roles = new LinkedHashMap<>();
  private final Fits fits;
  private final RunClock clock;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<Policy<V, A>, Optional<Bracket>> ownValues =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final List<Plugin<Policy<V, A>>> policies = new CopyOnWriteArrayList<>();
  private final List<Plugin<Penalty<S, A>>> penalties = new CopyOnWriteArrayList<>();

  /**
   * Asks each method for its role.
   *
   * @param received the fits that another machine made
   */
  public RunSetup(
      LoadedModel<S, V, A> loaded,
      Settings settings,
      Collection<GeneralMethod> methods,
      RunClock clock,
      Map<String, Fits.Stored> received) {
    this.loaded = loaded;
    this.settings = settings;
    this.clock = clock;
    fits = new Fits(settings.seed(), received);
    for (GeneralMethod method : methods) {
      roles.put(
          method, loaded.model().call("being set up", () -> method.role(structure(), settings)));
    }
  }

  public LoadedModel<S, V, A> loaded() {
    return loaded;
  }

  public Structure<S, V, A> structure() {
    return loaded.structure();
  }

  public DecisionProcess<S, V, A> process() {
    return loaded.process();
  }

  public Sources sources() {
    return loaded.sources();
  }

  public Settings settings() {
    return settings;
  }

  /** Returns every method's role, in the order of their bindings. */
  public Map<GeneralMethod, Role> roles() {
    return Collections.unmodifiableMap(roles);
  }

  /** Returns the methods that apply to the instance. */
  public List<GeneralMethod> methods() {
    return roles.keySet().stream()
        .filter(method -> Objects.requireNonNull(roles.get(method)).applies())
        .toList();
  }

  public Fits fits() {
    return fits;
  }

  /** Returns what a provider is handed to fit with. */
  public Training training(String purpose) {
    return new RunTraining(this, purpose);
  }

  public RunClock clock() {
    return clock;
  }

  public Workers workers() {
    return new Workers(settings.threads());
  }

  /** Returns the operations in a share of the run's budget. */
  public double work(double share) {
    return share * Budget.total(settings);
  }

  /**
   * Runs a solver on a share of the budget, or until the clock ends it. A cluster's workers are
   * told how much work that came to, and repeat it, because states cannot be sent.
   *
   * @param share 1 if nothing follows, so that it may take all the time as well
   */
  public <T> T solveWithin(double share, Function<Budget, T> solver) {
    Optional<Cut> received = fits.existing("solver work", Cut.class);
    Budget budget =
        new Budget(
            settings,
            work(share),
            received.map(Cut::work).orElse(Long.MAX_VALUE),
            (stage, done) -> {
              clock.report(stage, done);
              return received.isPresent()
                  || !(clock.isStopped() || (share < 1 ? clock.isDue(1) : clock.spent() >= 1));
            });
    try {
      return solver.apply(budget);
    } finally {
      fits.portable("solver work", Cut.class, unused -> new Cut(budget.cutAt()));
    }
  }

  private record Cut(long work) {}

  /** Returns a budget that the clock does not cut, but is no more than it left for the solver. */
  public Budget budget(double share) {
    long cutAt = fits.existing("solver work", Cut.class).map(Cut::work).orElse(Long.MAX_VALUE);
    return new Budget(
        settings,
        work(share),
        Math.max(LEAST_WORK, cutAt),
        (stage, done) -> {
          clock.requireNotStopped();
          return true;
        });
  }

  /** Adds a sentence to the result. */
  public synchronized void note(String sentence) {
    notes.add(sentence);
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the policies that have been chosen so far. Only the chooser changes the list. */
  public List<Plugin<Policy<V, A>>> policies() {
    return policies;
  }

  /** Returns the penalties that have been chosen so far. Only the chooser changes the list. */
  public List<Plugin<Penalty<S, A>>> penalties() {
    return penalties;
  }

  /** Solves the instance by the model's own method, or else by a general one. */
  public Solution solve() {
    return loaded
        .model()
        .call("being solved exactly", () -> structure().declared().optimum(settings.stateLimit()))
        .map(Solution::new)
        .orElseGet(this::solveGenerally);
  }

  /** Solves the instance by the first general method that takes it. */
  public Solution solveGenerally() {
    return ask("being solved exactly", method -> method.solve(this))
        .orElseThrow(
            () ->
                new LimitException(
                    unfit()
                        .orElse(
                            "The %s hides part of its state, so the engine cannot solve it exactly. Use 'run'."
                                .formatted(loaded.model()))));
  }

  /**
   * Returns why the method for this kind of model does not apply to the instance, if it does not.
   */
  public Optional<String> unfit() {
    return roles.values().stream()
        .filter(role -> role.when() == Role.When.UNFIT)
        .map(Role::reason)
        .findFirst();
  }

  /** Returns what is proven of a policy's value without sampling. */
  public Optional<Bracket> value(Plugin<Policy<V, A>> policy) {
    return isRandomized(policy.value())
        ? Optional.empty()
        : ownValue(policy)
            .or(() -> ask("evaluating the " + policy, method -> method.value(this, policy)));
  }

  /** Returns what the model itself proves of it. */
  public Optional<Bracket> ownValue(Plugin<Policy<V, A>> policy) {
    return isRandomized(policy.value())
        ? Optional.empty()
        : ownValues.computeIfAbsent(
            policy.value(),
            rule ->
                loaded
                    .model()
                    .call("evaluating the " + policy, () -> structure().declared().value(rule)));
  }

  /** Returns a policy's bracket, if it is too narrow for paths to add anything. */
  public Optional<Bracket> settledValue(Plugin<Policy<V, A>> policy) {
    double share = Math.max(NARROW, settings.tolerance().orElse(0));
    double excess =
        penalties.stream()
            .flatMapToDouble(penalty -> DerivedPenalty.of(penalty.value()).excess().stream())
            .sum();
    return value(policy)
        .filter(
            value ->
                Double.isFinite(value.width())
                    && value.width() <= share * Math.abs(value.lower()) + 4 * excess);
  }

  /**
   * Returns the place of the best of these policies by their proven values, if a method can tell.
   */
  public Optional<Integer> best(List<Plugin<Policy<V, A>>> members) {
    return members.stream().anyMatch(member -> isRandomized(member.value()))
        ? Optional.empty()
        : ask("comparing a family of policies", method -> method.best(this, members));
  }

  /** Returns the model's own fast code for a policy, for one thread. */
  public Optional<Simulator> ownSimulator(Policy<V, A> policy, List<Penalty<S, A>> charged) {
    return isRandomized(policy)
        ? Optional.empty()
        : loaded.model().call("being set up", () -> process().simulator(policy, charged));
  }

  /** Returns the model's or a method's fast code for a policy, for one thread. */
  public Optional<Simulator> simulator(Policy<V, A> policy, List<Penalty<S, A>> charged) {
    return isRandomized(policy)
        ? Optional.empty()
        : ownSimulator(policy, charged)
            .or(() -> ask("being set up", method -> method.simulator(this, policy, charged)));
  }

  /** Returns the penalty's own solver, or a method's that is faster than the generic search. */
  public Optional<InnerSolver> solver(
      Plugin<Penalty<S, A>> penalty, PathCursor cursor, SolverLimits limits) {
    return penalty
        .call("being set up", () -> penalty.value().solver(limits))
        .or(() -> ask("being set up", method -> method.solver(this, penalty.value(), cursor)));
  }

  public Optional<GeneralMethod.Replications> replications(Plugin<Policy<V, A>> policy) {
    return isRandomized(policy.value())
        ? Optional.empty()
        : ask("evaluating the " + policy, method -> method.replications(this, policy));
  }

  public static boolean isRandomized(Policy<?, ?> policy) {
    return policy instanceof RandomizedPolicy;
  }

  /** Asks each method, until one has an answer. */
  private <T> Optional<T> ask(String stage, Function<GeneralMethod, Optional<T>> question) {
    return loaded
        .model()
        .call(
            stage,
            () ->
                methods().stream()
                    .map(question)
                    .filter(Optional::isPresent)
                    .findFirst()
                    .flatMap(first -> first));
  }
}
