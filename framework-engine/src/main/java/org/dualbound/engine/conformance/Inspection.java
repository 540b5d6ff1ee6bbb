package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.lineup.Candidate;
import org.dualbound.engine.lineup.Candidates;
import org.dualbound.engine.lineup.Chooser;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.paths.EnumeratedPaths;
import org.dualbound.engine.paths.RandomStream;
import org.dualbound.engine.pipeline.Pipeline;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Status;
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
  private Optional<Optimum> optimum = Optional.empty();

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
    if (!checkModel(subject, subject.process(), walks, settings, findings)) {
      return findings.result();
    }
    findings.record("has an exact optimum to compare with", model, this::findOptimum);
    if (optimum.isPresent()
        && subject.observable().isPresent()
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

  /**
   * Checks what all else rests on, and returns whether to go on.
   *
   * @param walked the process that the walks take, which stands in for one with no last period
   */
  static boolean checkModel(
      LoadedModel<?, ?, ?> walked,
      DecisionProcess<?, ?, ?> process,
      Walks<?, ?, ?> walks,
      Settings settings,
      Findings findings) {
    String model = "problem " + walked.model().id();
    RandomGenerator random = RandomStream.of(settings.seed(), "check laws").generator();
    Status laws =
        findings.record(
            "probabilities sum to one, and moments match",
            model,
            () -> DistributionCheck.run(walked.sources(), random));
    Status steps =
        findings.record("steps are pure, and a source is revealed once", model, walks::checkModel);
    if (laws == Status.FAILED || steps != Status.PASSED) {
      return false;
    }
    return !(process instanceof StationaryModel<?, ?> stationary)
        || findings.record(
                "declared ranges hold",
                model,
                () ->
                    walked
                        .model()
                        .call("taking a step", () -> new RangeChecks<>(stationary, random).run()))
            != Status.FAILED;
  }

  static <T> Collection<Candidate<T>> chosen(
      List<String> ids, Function<String, Candidate<T>> byId, Collection<Candidate<T>> all) {
    return ids.isEmpty() ? all : ids.stream().distinct().map(byId).toList();
  }

  /**
   * Unless it is named, passes over what a general method only makes on request or at some cost: it
   * is the engine's own code. The exact solution is the exception, as it is at hand.
   */
  private boolean isWorthChecking(Candidate<?> candidate, List<String> named) {
    GeneralMethod.Cost cost =
        candidate.method().map(GeneralMethod::leastCost).orElse(GeneralMethod.Cost.ALWAYS);
    return !candidate.mixes()
        && (!named.isEmpty()
            || cost == GeneralMethod.Cost.ALWAYS
            || (cost == GeneralMethod.Cost.QUICK && optimum.isPresent()));
  }

  private String findOptimum() {
    optimum = Optional.of(setup.solve().optimum());
    return Digits.count(optimum.get().states(), "state");
  }

  private String compareOptima() {
    double own = optimum.orElseThrow().value();
    Optimum generic = setup.solveGenerally().optimum();
    require(
        Math.abs(own - generic.value()) <= 1e-9 * Math.abs(own) + 1e-12,
        () -> "Its own method gives %s, but recursion gives %s.".formatted(own, generic.value()));
    return Digits.count(generic.states(), "state");
  }

  private void checkPolicy(Candidate<Policy<V, A>> candidate) {
    Status status =
        findings.record(
            "actions are feasible",
            "policy " + candidate.id(),
            () -> walks.checkPolicy(candidate.make()));
    if (status == Status.PASSED) {
      Plugin<Policy<V, A>> policy = candidate.make();
      policies.add(policy);
      findings.recordIfPresent(
          "proven value agrees with stepping",
          "policy " + candidate.id(),
          () -> setup.value(policy).map(value -> proven.checkValue(policy, value)));
    }
  }

  private void checkPenalty(Candidate<Penalty<S, A>> candidate) {
    String name = "penalty " + candidate.id();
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
              pipeline.certify(Chooser.choose(candidates, runOf(penalty)), new RunListener() {}));
          return Digits.count(certificates.get(0).paths(), "path");
        });
    if (optimum.isPresent() && !certificates.isEmpty()) {
      findings.record(
          "bound and policies bracket the optimum",
          name,
          () -> BracketCheck.run(certificates.get(0), optimum.orElseThrow().value()));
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
    if (settings.paths().isEmpty() && EnumeratedPaths.count(subject.sources()) <= MOST_ENUMERATED) {
      return run.enumerate(true).build();
    }
    long usual = Math.min(walks.paths(SAMPLED_PATHS), Math.max(2, penalty.value().defaultPaths()));
    return run.paths(settings.paths().orElse(usual)).build();
  }
}
