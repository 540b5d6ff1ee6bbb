package org.dualbound.engine.lineup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.GeneralMethod.Cost;
import org.dualbound.engine.method.RunSetup;

/**
 * Turns the ids in the settings into a lineup. What the user named must work; a default that does
 * not suit the instance is left out with a note.
 */
public final class Chooser<S, V, A> {
  private final Candidates<S, V, A> candidates;
  private final RunSetup<S, V, A> setup;
  private final Settings settings;
  private final List<Plugin<Policy<V, A>>> policies;
  private final List<Plugin<Penalty<S, A>>> penalties;
  private final List<DefaultPaths> asked = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  private Chooser(Candidates<S, V, A> candidates, Settings settings) {
    this.candidates = candidates;
    this.settings = settings;
    setup = candidates.setup();
    policies = setup.policies();
    penalties = setup.penalties();
    policies.clear();
    penalties.clear();
  }

  /** Chooses policies and penalties. */
  public static <S, V, A> Lineup<S, V, A> choose(
      Candidates<S, V, A> candidates, Settings settings) {
    return new Chooser<>(candidates, settings).choose(true);
  }

  /** Chooses policies alone. */
  public static <S, V, A> Lineup<S, V, A> withoutBounds(
      Candidates<S, V, A> candidates, Settings settings) {
    Settings plain = settings.toBuilder().penalties(List.of()).extraPenalties(List.of()).build();
    return new Chooser<>(candidates, plain).choose(false);
  }

  private Lineup<S, V, A> choose(boolean bounded) {
    // Look every id up first, so that a typing error does not wait for a fit.
    var named = settings.penalties().stream().distinct().map(candidates::penalty).toList();
    var extra = settings.extraPenalties().stream().map(candidates::penalty).toList();
    var namedPolicies = settings.policies().stream().distinct().map(candidates::policy).toList();
    boolean anyPolicy = namedPolicies.isEmpty();
    boolean anyPenalty = bounded && named.stream().allMatch(Candidate::mixes);

    namedPolicies.forEach(policy -> policies.add(policy.make()));
    addDefaults(anyPolicy, anyPenalty, Candidate::runsByDefault);
    named.stream().filter(penalty -> !penalty.mixes()).forEach(this::add);
    if (policies.isEmpty()) {
      addHelp(anyPolicy, anyPenalty);
    } else if (anyPenalty && !hasSpecialist()) {
      tryHelp(anyPolicy);
    }
    if (policies.isEmpty()) {
      throw refusals.isEmpty()
          ? new InputException(
              "The problem '%s' has no default policy. Name one in the setting 'policies', or add one as a plugin."
                  .formatted(setup.loaded().model().id()))
          : new LimitException(String.join(" ", refusals));
    }
    extra.stream().filter(penalty -> !penalty.mixes()).forEach(this::tryPenalty);
    Stream.concat(named.stream(), extra.stream()).filter(Candidate::mixes).forEach(this::add);
    DefaultPaths fewest =
        asked.stream()
            .min(Comparator.comparingLong(DefaultPaths::paths))
            .orElse(new DefaultPaths(DefaultPaths.USUAL, ""));
    return new Lineup<>(
        setup,
        settings,
        List.copyOf(policies),
        witnesses(),
        List.copyOf(penalties),
        fewest,
        List.copyOf(refusals));
  }

  /** Returns whether someone has written a solver for this model. */
  private boolean hasSpecialist() {
    return penalties.stream().anyMatch(penalty -> Lineup.hasSolver(penalty, settings));
  }

  /**
   * A general method takes a model to states and draws that its own policies never meet. If it
   * fails there, the run can do without the method, and a real fault shows on the run's own paths.
   */
  private void tryHelp(boolean anyPolicy) {
    try {
      addHelp(anyPolicy, true);
    } catch (RunException failure) {
      setup.clock().requireNotStopped();
      refusals.add(
          "The engine could not add a policy or bound of its own. " + failure.getMessage());
    }
  }

  /** Adds what the cheapest general method that suits the instance provides. */
  private void addHelp(boolean anyPolicy, boolean anyPenalty) {
    for (Cost cost : List.of(Cost.QUICK, Cost.FITTED)) {
      for (GeneralMethod method : setup.methods()) {
        if (method.leastCost() == cost && method.cost(setup) == cost) {
          addDefaults(
              anyPolicy, anyPenalty, candidate -> candidate.method().equals(Optional.of(method)));
          return;
        }
      }
    }
  }

  private void addDefaults(boolean anyPolicy, boolean anyPenalty, Predicate<Candidate<?>> wanted) {
    if (anyPolicy) {
      candidates.policies().stream().filter(wanted).forEach(this::tryPolicy);
    }
    if (anyPenalty) {
      candidates.penalties().stream().filter(wanted).forEach(this::tryPenalty);
    }
  }

  private void tryPolicy(Candidate<Policy<V, A>> policy) {
    attempt(
        "policy",
        policy,
        () -> {
          if (setup.sources().width() == 0) {
            // With nothing to sample, a policy whose value is refused has no figure at all.
            var unused = setup.value(policy.make());
          }
          policies.add(policy.make());
        });
  }

  private void tryPenalty(Candidate<Penalty<S, A>> penalty) {
    attempt("penalty", penalty, () -> add(penalty));
  }

  private void add(Candidate<Penalty<S, A>> penalty) {
    if (penalties.stream().noneMatch(chosen -> chosen.id().equals(penalty.id()))) {
      asked.add(DefaultPaths.of(setup.loaded(), penalty.make(), settings));
      penalties.add(penalty.make());
    }
  }

  private void attempt(String kind, Candidate<?> candidate, Runnable adding) {
    try {
      adding.run();
    } catch (LimitException refusal) {
      refusals.add(
          "The %s '%s' was left out. %s".formatted(kind, candidate.id(), refusal.getMessage()));
    }
  }

  private List<Plugin<Policy<V, A>>> witnesses() {
    return penalties.stream()
        .flatMap(penalty -> penalty.call("being set up", penalty.value()::guarantee).stream())
        .filter(Guarantee::pathwise)
        .map(Guarantee::policy)
        .distinct()
        .filter(id -> policies.stream().noneMatch(policy -> policy.id().equals(id)))
        .map(id -> candidates.policy(id).make())
        .toList();
  }
}
