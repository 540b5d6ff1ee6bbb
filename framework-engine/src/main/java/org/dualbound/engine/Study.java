package org.dualbound.engine;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dualbound.api.Bracket;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.conformance.ConformanceChecker;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Candidates;
import org.dualbound.engine.plan.Planner;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Plan;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.run.Pipeline;

/**
 * One model, with the policies and penalties that serve it. It is immutable. Its methods throw
 * {@link InputException} for a bad request and {@link RunException} when plugin code fails.
 *
 * @param <S> the state
 * @param <V> what a policy sees
 * @param <A> the action
 */
public final class Study<S, V, A> {
  /** How long a solver may take to wrap up after a stop. */
  private static final Duration GRACE = Duration.ofMillis(1400);

  private final LoadedModel<S, V, A> loaded;
  private final List<String> warnings;
  private final Set<GeneralMethod> methods;
  private final Pipeline pipeline;
  private final ConformanceChecker checker;

  Study(
      LoadedModel<S, V, A> loaded,
      List<String> warnings,
      Set<GeneralMethod> methods,
      Pipeline pipeline,
      ConformanceChecker checker) {
    this.methods = methods;
    this.loaded = loaded;
    this.warnings = List.copyOf(warnings);
    this.pipeline = pipeline;
    this.checker = checker;
  }

  /** Returns a study that also runs this policy, in place of any other with its id. */
  public Study<S, V, A> withPolicy(String id, Policy<V, A> policy) {
    return with(append(loaded.policies(), "policy", id, policy), loaded.penalties());
  }

  /** Returns a study that also runs this penalty, in place of any other with its id. */
  public Study<S, V, A> withPenalty(String id, Penalty<S, A> penalty) {
    return with(loaded.policies(), append(loaded.penalties(), "penalty", id, penalty));
  }

  /** Certifies the gap with the default settings. */
  public Certificate certify() {
    return certify(Settings.builder().build());
  }

  /** Simulates the policies, solves the inner problems and certifies the gap. */
  public Certificate certify(Settings settings) {
    return certify(settings, new RunListener() {});
  }

  /** Certifies the gap, with a listener that sees each path and can stop the run. */
  public Certificate certify(Settings settings, RunListener listener) {
    return pipeline.answer(setup(settings, RunClock.backingUp(settings, listener)), true, listener);
  }

  /** Returns what {@link #certify} would do, without running anything. */
  public Plan plan(Settings settings) {
    return new Planner(
            new Candidates<>(setup(settings, RunClock.of(settings, new RunListener() {}))),
            settings,
            true)
        .plan();
  }

  /**
   * Simulates the policies and solves no inner problem. The result has their values and what
   * switching between them wins, but no bound, so its gaps are infinite.
   */
  public Certificate simulate(Settings settings) {
    RunListener listener = new RunListener() {};
    return pipeline.answer(
        setup(settings, RunClock.backingUp(settings, listener)), false, listener);
  }

  /**
   * Solves a small instance exactly.
   *
   * @throws LimitException if it is too large, or its noise is not finite
   */
  public Optimum exact() {
    return exact(Settings.builder().build());
  }

  /** Solves a small instance exactly, within the settings' state limit. */
  public Optimum exact(Settings settings) {
    Solution solution = solve(settings, new RunListener() {});
    Bracket bracket = solution.bracket();
    if (!solution.settled()) {
      throw new LimitException(
          "The optimum is only known to lie from %s to %s. %s Call solve() for such a bracket."
              .formatted(bracket.lower(), bracket.upper(), String.join(" ", solution.notes())));
    }
    return solution.optimum();
  }

  /**
   * Brackets the optimum. A solver that iterates returns what it has proven when it is stopped or
   * reaches a limit; any other finds the optimum or refuses, as {@link #exact} does.
   */
  public Solution solve(Settings settings, RunListener listener) {
    RunClock clock = RunClock.of(settings, listener);
    Solution solution = clock.await(GRACE, setup(settings, clock)::solve);
    if (loaded.structure().declared().listsEveryAction()) {
      return solution;
    }
    List<String> notes =
        Stream.concat(
                solution.notes().stream(),
                Stream.of("This is the optimum over the listed actions."))
            .toList();
    return new Solution(solution.optimum(), solution.bracket(), notes, solution.settled());
  }

  /**
   * Checks that the model and all its policies and penalties keep their obligations. In a unit
   * test, call {@link Conformance#assertPassed} on the result. A small instance lets more checks
   * run.
   */
  public Conformance check() {
    return check(Settings.builder().build());
  }

  /** Checks the model, and the policies and penalties that the settings name, or else all. */
  public Conformance check(Settings settings) {
    return checker.check(setup(settings, RunClock.of(settings, new RunListener() {})));
  }

  /** Returns the name of each number of a path, in the order that a scenario gives them. */
  public List<String> pathColumns() {
    return loaded.sources().isEndless() ? List.of() : loaded.sources().columnNames();
  }

  /** Returns whether the model's rewards are gains or costs. */
  public Sense sense() {
    return loaded.process().sense();
  }

  /** Returns what was doubtful in the instance, such as a truncation that moved a mean. */
  public List<String> warnings() {
    return warnings;
  }

  private RunSetup<S, V, A> setup(Settings settings, RunClock clock) {
    return new RunSetup<>(loaded, settings, methods, clock, Map.of());
  }

  private Study<S, V, A> with(
      List<Plugin<Policy<V, A>>> policies, List<Plugin<Penalty<S, A>>> penalties) {
    return new Study<>(loaded.with(policies, penalties), warnings, methods, pipeline, checker);
  }

  private static <T> List<Plugin<T>> append(List<Plugin<T>> list, String kind, String id, T value) {
    return Stream.concat(
            list.stream().filter(other -> !other.id().equals(id)),
            Stream.of(new Plugin<>(kind, id, "given in code", value)))
        .toList();
  }
}
