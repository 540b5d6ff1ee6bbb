package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.lineup.Candidate;
import org.dualbound.engine.lineup.Candidates;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.paths.Sources;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Status;
import org.dualbound.engine.stationary.FirstPeriods;

/**
 * The checks of a model with no last period. Steps are checked on its first periods, and values
 * against its own solution.
 */
final class EndlessInspection<X, A> {
  private static final int PERIODS = 100;

  private final RunSetup<At<X>, At<X>, A> setup;
  private final StationaryModel<X, A> model;
  private final Candidates<At<X>, At<X>, A> candidates;
  private final LoadedModel<At<X>, At<X>, A> start;
  private final Walks<At<X>, At<X>, A> walks;
  private final Findings findings = new Findings();
  private Bracket optimum = Bracket.UNKNOWN;

  @SuppressWarnings("unchecked") // These are the types of a setup that holds this model.
  EndlessInspection(RunSetup<?, ?, ?> setup, StationaryModel<X, A> model) {
    this.setup = (RunSetup<At<X>, At<X>, A>) setup;
    this.model = model;
    candidates = new Candidates<>(this.setup);
    FirstPeriods<X, A> first = new FirstPeriods<>(model, PERIODS);
    Plugin<?> name = setup.loaded().model();
    start =
        new LoadedModel<>(
            name.with(first),
            name.call("listing its sources", () -> new Sources(first)),
            setup.loaded().registry(),
            Optional.empty(),
            List.of(),
            List.of());
    walks = new Walks<>(start, setup.settings());
  }

  Conformance run() {
    var policies =
        Inspection.chosen(setup.settings().policies(), candidates::policy, candidates.policies());
    var penalties =
        Inspection.chosen(
            setup.settings().penalties(), candidates::penalty, candidates.penalties());
    if (!Inspection.checkModel(start, model, walks, setup.settings(), findings)) {
      return findings.result();
    }
    findings.record(
        "has a bracket on its optimum", "problem " + start.model().id(), this::findOptimum);
    policies.stream().filter(policy -> policy.method().isEmpty()).forEach(this::checkPolicy);
    penalties.stream()
        .filter(penalty -> penalty.method().isEmpty())
        .forEach(
            penalty ->
                findings.record(
                    "can be used", "penalty " + penalty.id(), () -> penalty.make().toString()));
    return findings.result();
  }

  private String findOptimum() {
    optimum = setup.solve().bracket();
    return "from " + optimum.lower() + " to " + optimum.upper();
  }

  private void checkPolicy(Candidate<Policy<At<X>, A>> candidate) {
    String name = "policy " + candidate.id();
    Status status =
        findings.record(
            "actions are feasible",
            name,
            () -> {
              Plugin<Policy<At<X>, A>> policy = candidate.make();
              return walks.checkPolicy(
                  policy.with(at -> policy.value().decide(new At<>(0, at.state()))));
            });
    if (status == Status.PASSED && !optimum.equals(Bracket.UNKNOWN)) {
      findings.record("does not beat the optimum", name, () -> compare(candidate.make()));
    }
  }

  private String compare(Plugin<Policy<At<X>, A>> policy) {
    Sense sense = model.sense();
    Bracket value =
        setup.value(policy).orElseThrow(() -> new LimitException("Its value can only be sampled."));
    require(
        sense.sign() * (value.worst(sense) - optimum.best(sense))
            <= 1e-9 * Math.abs(optimum.best(sense)),
        () ->
            "It reaches %s, beyond the bound %s. actionsFrom() leaves out an action that an optimal policy needs, or a declared range is wrong."
                .formatted(value.worst(sense), optimum.best(sense)));
    return "its value is from " + value.lower() + " to " + value.upper();
  }
}
