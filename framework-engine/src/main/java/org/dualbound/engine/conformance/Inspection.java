package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.lineup.Offer;
import org.dualbound.engine.lineup.Offers;
import org.dualbound.engine.lineup.Subject;
import org.dualbound.engine.paths.EnumeratedPaths;
import org.dualbound.engine.paths.Stream;
import org.dualbound.engine.pipeline.Pipeline;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Status;

/** One pass of all the checks, in order: later ones use only the policies that passed earlier. */
final class Inspection<S, V, A> {
  private static final int MOST_ENUMERATED = 2000;
  private static final int SAMPLED_PATHS = 300;

  private final Subject<S, V, A> subject;
  private final Settings settings;
  private final Pipeline pipeline;
  private final Offers<S, V, A> offers;
  private final Walks<S, V, A> walks;
  private final Findings findings = new Findings();
  private final List<Plugin<Policy<V, A>>> policies = new ArrayList<>();
  private Optional<Optimum> optimum = Optional.empty();

  Inspection(Subject<S, V, A> subject, Settings settings, Pipeline pipeline) {
    this.subject = subject;
    this.settings = settings;
    this.pipeline = pipeline;
    offers = new Offers<>(subject, settings);
    walks = new Walks<>(subject, settings);
  }

  Conformance run() {
    var policyOffers = chosen(settings.policies(), offers::policy, offers.policies());
    var penaltyOffers = chosen(settings.penalties(), offers::penalty, offers.penalties());
    String model = "problem " + subject.model().id();
    Status laws =
        findings.record(
            "probabilities sum to one, and moments match",
            model,
            () ->
                DistributionCheck.run(
                    subject.sources(), Stream.of(settings.seed(), "check laws").generator()));
    Status steps =
        findings.record("steps are pure, and a source is revealed once", model, walks::checkModel);
    if (laws == Status.FAILED || steps != Status.PASSED) {
      return findings.result();
    }
    findings.record("has an exact optimum to compare with", model, this::findOptimum);
    if (optimum.isPresent()
        && subject.observable().isPresent()
        && subject.process().optimum(settings.stateLimit()).isPresent()) {
      findings.record("own optimum agrees with the generic one", model, this::compareOptima);
    }
    policyOffers.stream().filter(this::isWorthChecking).forEach(this::checkPolicy);
    penaltyOffers.stream().filter(this::isWorthChecking).forEach(this::checkPenalty);
    return findings.result();
  }

  private static <T> Collection<Offer<T>> chosen(
      List<String> ids, Function<String, Offer<T>> byId, Collection<Offer<T>> all) {
    return ids.isEmpty() ? all : ids.stream().distinct().map(byId).toList();
  }

  /** Spares a large instance from being refused again for each use of its exact solution. */
  private boolean isWorthChecking(Offer<?> offer) {
    return optimum.isPresent() || !List.of("optimal", "ideal").contains(offer.id());
  }

  private String findOptimum() {
    optimum = Optional.of(subject.optimum(settings.stateLimit()));
    return Findings.count(optimum.get().states(), "state");
  }

  private String compareOptima() {
    double own = optimum.orElseThrow().value();
    Optimum generic = subject.solve(settings.stateLimit()).optimum();
    require(
        Math.abs(own - generic.value()) <= 1e-9 * Math.abs(own) + 1e-12,
        () -> "Its own method gives %s, but recursion gives %s.".formatted(own, generic.value()));
    return Findings.count(generic.states(), "state");
  }

  private void checkPolicy(Offer<Policy<V, A>> offer) {
    Status status =
        findings.record(
            "actions are feasible", "policy " + offer.id(), () -> walks.checkPolicy(offer.make()));
    if (status == Status.PASSED) {
      policies.add(offer.make());
    }
  }

  private void checkPenalty(Offer<Penalty<S, A>> offer) {
    String name = "penalty " + offer.id();
    List<PenaltyChecks<S, V, A>> made = new ArrayList<>();
    findings.record(
        "has mean zero",
        name,
        () -> {
          made.add(new PenaltyChecks<>(subject, settings, walks, offer.make()));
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
      if (!policies.isEmpty()) {
        checkRun(offer.make(), name);
      }
    }
  }

  private void checkRun(Plugin<Penalty<S, A>> penalty, String name) {
    List<Certificate> certificates = new ArrayList<>();
    findings.record(
        "pathwise inequalities hold",
        name,
        () -> {
          certificates.add(pipeline.certify(offers, runOf(penalty), new RunListener() {}));
          return Findings.count(certificates.get(0).paths(), "path");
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
