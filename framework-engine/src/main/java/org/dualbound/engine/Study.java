package org.dualbound.engine;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.conformance.ConformanceChecker;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.load.steps.Caution;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Candidates;
import org.dualbound.engine.plan.Planner;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Fitted;
import org.dualbound.engine.result.Plan;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.run.Pipeline;
import org.dualbound.engine.use.FittedLineup;
import org.dualbound.engine.use.JsonLines;
import org.dualbound.engine.use.PolicyFile;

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
    return new Study<>(
        loaded.with(append(loaded.policies(), "policy", id, policy), loaded.penalties()),
        warnings,
        methods,
        pipeline,
        checker);
  }

  /** Returns a study that also runs this penalty, in place of any other with its id. */
  public Study<S, V, A> withPenalty(String id, Penalty<S, A> penalty) {
    var read =
        loaded
            .with(Set.of(Caution.CHANGING_LAWS))
            .with(loaded.policies(), append(loaded.penalties(), "penalty", id, penalty));
    return new Study<>(read, warnings, methods, pipeline, checker);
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
    RunClock clock = RunClock.backingUp(settings, listener);
    return inRun(settings, clock, setup -> pipeline.answer(setup, true, listener));
  }

  /**
   * Returns the policy that a run of this study recommends, from the very fit that was certified.
   * It may be a {@link ValuedPolicy}.
   */
  public Policy<V, A> policy(Certificate certificate) {
    return policy(certificate, certificate.gap().policy());
  }

  /** Returns any policy of a run of this study. */
  @SuppressWarnings("unchecked") // The run was of this model.
  public Policy<V, A> policy(Certificate certificate, String id) {
    return (Policy<V, A>) fitted(certificate).policy(id);
  }

  /**
   * Stores a policy of a run of this study, as data. The file is replaced only once all is written.
   */
  public void savePolicy(Certificate certificate, String id, Path file) throws IOException {
    Path draft =
        file.resolveSibling(
            "."
                + file.getFileName()
                + "."
                + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      try (Writer text = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
        fitted(certificate).save(id, text);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Fitted fitted(Certificate certificate) {
    return certificate
        .fitted()
        .filter(
            run ->
                run instanceof FittedLineup<?, ?, ?> own
                    && own.lineup()
                        .setup()
                        .structure()
                        .declared()
                        .equals(loaded.structure().declared()))
        .orElseThrow(
            () -> new InputException("The certificate is not from a run of this study's model."));
  }

  /**
   * Reads a stored policy.
   *
   * @throws InputException if the file is damaged, or was made for another instance
   */
  public Policy<V, A> loadPolicy(Path file) {
    return PolicyFile.read(file, loaded, methods).value();
  }

  /** Returns a study that also runs a stored policy, under the id that it was saved with. */
  public Study<S, V, A> withPolicyFile(Path file) {
    Plugin<Policy<V, A>> policy = PolicyFile.read(file, loaded, methods);
    return withPolicy(policy.id(), policy.value());
  }

  /** Returns the ids of the policies that were given to this study. */
  public List<String> givenPolicies() {
    return loaded.policies().stream().map(Plugin::id).toList();
  }

  /** Returns how the model's states and actions are written for other programs. */
  public PolicyLines<V, A> lines() {
    return new JsonLines<>(loaded.structure());
  }

  /** Returns what {@link #certify} would do, without running anything. */
  public Plan plan(Settings settings) {
    return inRun(
        settings,
        RunClock.of(settings, new RunListener() {}),
        setup -> new Planner(new Candidates<>(setup), settings, true).plan());
  }

  /**
   * Simulates the policies and solves no inner problem. The result has their values and what
   * switching between them wins, but no bound, so its gaps are infinite.
   */
  public Certificate simulate(Settings settings) {
    RunListener listener = new RunListener() {};
    return inRun(
        settings,
        RunClock.backingUp(settings, listener),
        setup -> pipeline.answer(setup, false, listener));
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
    Solution solution = inRun(settings, clock, setup -> clock.await(GRACE, setup::solve));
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
    return inRun(settings, RunClock.of(settings, new RunListener() {}), checker::check);
  }

  /** Returns the name of each number of a path, in the order that a scenario gives them. */
  public List<String> pathColumns() {
    return loaded.sources().isEndless() ? List.of() : loaded.sources().columnNames();
  }

  /** Returns whether the model's rewards are gains or costs. */
  public Sense sense() {
    return loaded.process().sense();
  }

  /**
   * Returns the tables in which the problem shows what it made of an instance, such as its links.
   */
  @SuppressWarnings("unchecked") // The problem made this model.
  public List<Explanation> explain() {
    return loaded.instance().stream()
        .map(instance -> loaded.registry().problem(instance.problem()))
        .flatMap(
            problem ->
                problem
                    .call(
                        "being explained",
                        () ->
                            ((ProblemProvider<DecisionProcess<S, V, A>>) problem.value())
                                .explain(loaded.structure().declared()))
                    .stream())
        .toList();
  }

  /** Returns what was doubtful in the instance, such as a truncation that moved a mean. */
  public List<String> warnings() {
    return warnings;
  }

  private <T> T inRun(Settings settings, RunClock clock, Function<RunSetup<S, V, A>, T> work) {
    return loaded.cautiously(
        model -> work.apply(new RunSetup<>(model, settings, methods, clock, Map.of())));
  }

  private static <T> List<Plugin<T>> append(List<Plugin<T>> list, String kind, String id, T value) {
    return Stream.concat(
            list.stream().filter(other -> !other.id().equals(id)),
            Stream.of(new Plugin<>(kind, id, "given in code", value)))
        .toList();
  }
}
