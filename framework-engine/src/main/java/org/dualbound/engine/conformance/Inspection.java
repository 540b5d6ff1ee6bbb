package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.BestMember;
import org.dualbound.engine.plan.Candidate;
import org.dualbound.engine.plan.Candidates;
import org.dualbound.engine.plan.Chooser;
import org.dualbound.engine.plan.PolicyProbe;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Status;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.run.Pipeline;
import org.dualbound.engine.run.paths.EnumeratedPaths;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.text.Digits;

/** One pass of all the checks, in order: later ones use only the policies that passed earlier. */
final class Inspection<S, V, A> {
  static final int MOST_ENUMERATED = 2000;

  private static final int SAMPLED_PATHS = 300;

  private final LoadedModel<S, V, A> subject;
  private final RunSetup<S, V, A> setup;
  private final Settings settings;
  private final Pipeline pipeline;
  private final Candidates<S, V, A> candidates;
  private final Walks<S, V, A> walks;
  private final ProvenChecks<S, V, A> proven;
  private final Findings findings = new Findings();
  private final List<Plugin<Policy<V, A>>> policies = new ArrayList<>();
  private Optional<Solution> optimum = Optional.empty();

  /** The general method that found the optimum. */
  private Optional<GeneralMethod> solver = Optional.empty();

  Inspection(RunSetup<S, V, A> setup, Pipeline pipeline) {
    this.setup = setup;
    subject = setup.loaded();
    settings = setup.settings();
    this.pipeline = pipeline;
    candidates = new Candidates<>(setup);
    walks = new Walks<>(subject, settings);
    proven = new ProvenChecks<>(subject, settings, walks);
  }

  Conformance run() {
    var policyCandidates = chosen(settings.policies(), candidates::policy, candidates.policies());
    var penaltyCandidates =
        chosen(settings.penalties(), candidates::penalty, candidates.penalties());
    String model = "problem " + subject.model().id();
    if (!checkModel(model)) {
      return findings.result();
    }
    findings.record(
        subject.sources().isEndless()
            ? "has a bracket on its optimum"
            : "has an exact optimum to compare with",
        model,
        this::findOptimum);
    if (optimum.isPresent()
        && setup.structure().observable().isPresent()
        && subject.process().optimum(settings.stateLimit()).isPresent()) {
      findings.record("own optimum agrees with the generic one", model, this::compareOptima);
    }
    policyCandidates.stream()
        .filter(candidate -> isWorthChecking(candidate, settings.policies()))
        .forEach(this::checkPolicy);
    penaltyCandidates.stream()
        .filter(candidate -> isWorthChecking(candidate, settings.penalties()))
        .forEach(this::checkPenalty);
    return findings.result();
  }

  /** Checks what all else rests on, and returns whether to go on. */
  private boolean checkModel(String model) {
    RandomGenerator random = RandomStream.of(settings.seed(), "check laws").generator();
    Status laws =
        findings.record(
            "probabilities sum to one, and moments match",
            model,
            () -> DistributionCheck.run(subject.sources(), random));
    Status steps =
        findings.record("steps are pure, and a source is revealed once", model, walks::checkModel);
    if (laws == Status.FAILED || steps != Status.PASSED) {
      return false;
    }
    return setup.structure().recurrence().stream()
        .map(period -> new RangeChecks<>(period, subject.sources(), random))
        .map(
            ranges ->
                findings.record(
                    "declared ranges hold",
                    model,
                    () -> subject.model().call("taking a step", ranges::run)))
        .noneMatch(Status.FAILED::equals);
  }

  private static <T> Collection<Candidate<T>> chosen(
      List<String> ids, Function<String, Candidate<T>> byId, Collection<Candidate<T>> all) {
    return ids.isEmpty() ? all : ids.stream().distinct().map(byId).toList();
  }

  /**
   * Unless it is named, passes over what a general method only makes on request or at some cost: it
   * is the engine's own code. The exact solution is the exception, as it is at hand.
   */
  private boolean isWorthChecking(Candidate<?> candidate, List<String> named) {
    Role.When when =
        candidate.method().map(setup.roles()::get).map(Role::when).orElse(Role.When.ALONE);
    boolean solved = candidate.method().isPresent() && candidate.method().equals(solver);
    return !candidate.mixes()
        && (!named.isEmpty()
            || when == Role.When.ALONE
            || when == Role.When.FOR_COMPARISON
            || (solved && !subject.sources().isEndless()));
  }

  private String findOptimum() {
    Solution solution = setup.solve();
    optimum = Optional.of(solution);
    if (setup.structure().declared().optimum(settings.stateLimit()).isEmpty()) {
      solver =
          setup.methods().stream().filter(method -> method.solve(setup).isPresent()).findFirst();
    }
    return subject.sources().isEndless() || !solution.settled()
        ? "from " + solution.bracket().lower() + " to " + solution.bracket().upper()
        : Digits.count(solution.optimum().states(), "state");
  }

  private String compareOptima() {
    double own = optimum.orElseThrow().optimum().value();
    Solution solution = setup.solveGenerally();
    Optimum generic = solution.optimum();
    require(
        Math.abs(own - generic.value()) <= 1e-9 * Math.abs(own) + solution.bracket().width(),
        () -> "Its own method gives %s, but recursion gives %s.".formatted(own, generic.value()));
    return Digits.count(generic.states(), "state");
  }

  private void checkPolicy(Candidate<Policy<V, A>> candidate) {
    String name = "policy " + candidate.id();
    Supplier<Plugin<Policy<V, A>>> policy =
        Suppliers.memoize(() -> BestMember.of(setup, candidate.make()));
    Status status =
        findings.record(
            "actions are feasible",
            name,
            () -> {
              try {
                PolicyProbe.requireFunction(setup, policy.get());
              } catch (LimitException tooLarge) {
                throw tooLarge;
              } catch (InputException refused) {
                throw new RunException(String.valueOf(refused.getMessage()), refused);
              }
              return walks.checkPolicy(policy.get());
            });
    if (status == Status.PASSED && !subject.sources().isEndless()) {
      policies.add(policy.get());
      findings.recordIfPresent(
          "proven value agrees with stepping",
          name,
          () -> setup.value(policy.get()).map(value -> proven.checkValue(policy.get(), value)));
    } else if (status == Status.PASSED && optimum.isPresent()) {
      findings.record("does not beat the optimum", name, () -> compare(policy.get()));
    }
  }

  private String compare(Plugin<Policy<V, A>> policy) {
    Sense sense = subject.process().sense();
    double bound = optimum.orElseThrow().bracket().best(sense);
    Bracket value =
        setup.value(policy).orElseThrow(() -> new LimitException("Its value can only be sampled."));
    require(
        sense.sign() * (value.worst(sense) - bound) <= 0,
        () ->
            "It reaches %s, beyond the bound %s. actionsFrom() leaves out an action that an optimal policy needs, or a declared range is wrong."
                .formatted(value.worst(sense), bound));
    return "its value is from " + value.lower() + " to " + value.upper();
  }

  private void checkPenalty(Candidate<Penalty<S, A>> candidate) {
    String name = "penalty " + candidate.id();
    if (subject.sources().isEndless()) {
      findings.record("can be used", name, () -> candidate.make().toString());
      return;
    }
    List<PenaltyChecks<S, V, A>> made = new ArrayList<>();
    findings.record(
        "has mean zero",
        name,
        () -> {
          made.add(new PenaltyChecks<>(setup, walks, candidate.make()));
          return made.get(0).checkMeanZero(policies);
        });
    for (PenaltyChecks<S, V, A> checks : made) {
      var fast = policies.stream().filter(policy -> checks.simulator(policy).isPresent()).toList();
      if (!fast.isEmpty()) {
        findings.record("simulator agrees with stepping", name, () -> checks.checkSimulators(fast));
      }
      if (checks.hasSolver()) {
        findings.record("solver agrees with the generic one", name, checks::checkSolver);
      }
      Plugin<Penalty<S, A>> penalty = candidate.make();
      findings.recordIfPresent(
          "exact bound agrees with the inner problems",
          name,
          () ->
              penalty.value().exactBound().stream()
                  .mapToObj(bound -> proven.checkBound(penalty, bound))
                  .findFirst());
      if (!policies.isEmpty()) {
        checkRun(penalty, name);
      }
    }
  }

  private void checkRun(Plugin<Penalty<S, A>> penalty, String name) {
    List<Certificate> certificates = new ArrayList<>();
    findings.record(
        "pathwise inequalities hold",
        name,
        () -> {
          certificates.add(
              pipeline.certify(
                  setup.clock(),
                  () -> Chooser.choose(candidates, runOf(penalty), true),
                  new RunListener() {},
                  false));
          return Digits.count(certificates.get(0).paths(), "path");
        });
    if (optimum.isPresent() && !certificates.isEmpty()) {
      findings.record(
          "bound and policies bracket the optimum",
          name,
          () -> BracketCheck.run(certificates.get(0), optimum.orElseThrow().bracket()));
    }
  }

  private Settings runOf(Plugin<Penalty<S, A>> penalty) {
    Settings.Builder run =
        Settings.builder()
            .policies(policies.stream().map(Plugin::id).toList())
            .penalties(List.of(penalty.id()))
            .seed(settings.seed())
            .threads(settings.threads())
            .stateLimit(settings.stateLimit());
    settings.tolerance().ifPresent(run::tolerance);
    settings.effort().ifPresent(run::effort);
    settings.nestedSamples().ifPresent(run::nestedSamples);
    if (settings.paths().isEmpty()
        && EnumeratedPaths.count(subject.sources()) <= MOST_ENUMERATED
        && policies.stream().noneMatch(policy -> RunSetup.isRandomized(policy.value()))) {
      return run.enumerate(true).build();
    }
    long usual = Math.min(walks.paths(SAMPLED_PATHS), Math.max(2, penalty.value().defaultPaths()));
    return run.paths(settings.paths().orElse(usual)).build();
  }
}
