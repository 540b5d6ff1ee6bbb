package org.dualbound.engine.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.PolicyFamily;
import org.dualbound.api.Sense;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;

/**
 * Follows a plan, and makes its policies and penalties. What the user named must work; a default
 * that does not suit the instance is left out with a note.
 */
public final class Chooser<S, V, A> {
  /** No sampled bound could improve visibly on a proven gap of this share. */
  private static final double CLOSED = 1e-7;

  private final Candidates<S, V, A> candidates;
  private final RunSetup<S, V, A> setup;
  private final Settings settings;
  private final Planner planner;
  private final Workload<S, V, A> workload;
  private final List<Plugin<Policy<V, A>>> policies;
  private final List<Plugin<Penalty<S, A>>> penalties;

  /** For each reason, what it kept out. */
  private final Map<String, List<String>> refusals = new LinkedHashMap<>();

  private Chooser(Candidates<S, V, A> candidates, Settings settings, boolean bounded) {
    this.candidates = candidates;
    this.settings = settings;
    setup = candidates.setup();
    planner = new Planner(candidates, settings, bounded);
    workload = new Workload<>(setup, settings, setup.work(planner.pathShare()));
    policies = setup.policies();
    penalties = setup.penalties();
    policies.clear();
    penalties.clear();
  }

  /**
   * Makes a lineup.
   *
   * @param bounded false for policies alone
   */
  public static <S, V, A> Lineup<S, V, A> choose(
      Candidates<S, V, A> candidates, Settings settings, boolean bounded) {
    Settings asked =
        bounded
            ? settings
            : settings.toBuilder().penalties(List.of()).extraPenalties(List.of()).build();
    return new Chooser<>(candidates, asked, bounded).choose(bounded);
  }

  private Lineup<S, V, A> choose(boolean bounded) {
    List<Candidate<Penalty<S, A>>> named =
        settings.penalties().stream().map(candidates::penalty).toList();
    List<Candidate<Penalty<S, A>>> extra = new ArrayList<>();
    settings
        .extraPenalties()
        .forEach(
            id -> attempt("the penalty '" + id + "'", () -> extra.add(candidates.penalty(id))));
    choosePolicies();
    named.stream().filter(penalty -> !penalty.mixes()).forEach(penalty -> add(penalty, true));
    planner.assignments().stream()
        .filter(each -> each.is(Role.When.ALWAYS) || each.is(Role.When.ALONE))
        .forEach(this::use);
    addDefaultBounds(
        settings.everyBound()
            || Budget.choosePaths(settings)
            || !extra.isEmpty()
            || !named.isEmpty());
    if (policies.isEmpty()) {
      throw refusals.isEmpty() && setup.unfit().isEmpty()
          ? new InputException(
              "The problem '%s' has no default policy. Name one in the setting 'policies', or add one as a plugin."
                  .formatted(setup.loaded().model().id()))
          : new LimitException(String.join(" ", notes(false)));
    }
    policies.replaceAll(policy -> BestMember.of(setup, policy));
    extra.stream().filter(penalty -> !penalty.mixes()).forEach(this::tryPenalty);
    sort();
    Stream.concat(named.stream(), extra.stream())
        .filter(Candidate::mixes)
        .forEach(penalty -> add(penalty, true));
    return new Lineup<>(
        setup,
        settings,
        planner.plan(),
        List.copyOf(policies),
        unreported(),
        List.copyOf(penalties),
        workload.size(policies),
        notes(bounded));
  }

  /** The user's own policies come first, so that a run which is stopped can still value them. */
  private void choosePolicies() {
    settings.policies().stream()
        .distinct()
        .map(candidates::policy)
        .sorted(Comparator.comparing(policy -> policy.method().isPresent()))
        .forEach(this::add);
    if (settings.policies().isEmpty()) {
      candidates.policies().stream().filter(Candidate::isOwnDefault).forEach(this::tryPolicy);
    }
  }

  private void addDefaultBounds(boolean everyBound) {
    List<Candidate<Penalty<S, A>>> sampled = new ArrayList<>();
    for (Candidate<Penalty<S, A>> own : candidates.penalties()) {
      if (planner.takesDefaultPenalties() && own.isOwnDefault()) {
        boolean given =
            setup.loaded().penalties().stream().anyMatch(penalty -> penalty.id().equals(own.id()));
        attempt(
            "the bound '" + own.id() + "'",
            () -> {
              if (given || exactBound(own.make()).isPresent()) {
                add(own, false);
              } else {
                sampled.add(own);
              }
            });
      }
    }

    for (Planner.Assignment each : planner.assignments()) {
      if (each.is(Role.When.FOR_COMPARISON)) {
        offered(candidates.policies(), each, each.policies()).forEach(this::tryPolicy);
        sampled.addAll(offered(candidates.penalties(), each, each.penalties()));
      }
    }
    List<Planner.Assignment> helpers =
        planner.assignments().stream().filter(each -> each.is(Role.When.AS_HELPER)).toList();
    for (Planner.Assignment each : helpers) {
      if (each.penalties() ? !isSolved() : policies.isEmpty()) {
        if (helpers.indexOf(each) == helpers.size() - 1) {
          // No solver is left that could pick a family's best, and a fit may start from it.
          policies.replaceAll(policy -> BestMember.of(setup, policy));
        }
        help(each);
      }
    }
    if (!sampled.isEmpty() && isSolved()) {
      workload.economize();
      sampled.removeIf(penalty -> !everyBound);
    }
    sampled.forEach(this::tryPenalty);
  }

  /** Returns whether proven figures pin the optimum down. */
  private boolean isSolved() {
    if (!settings.scenarios().isEmpty()) {
      return false;
    }
    if (penalties.stream()
        .anyMatch(penalty -> DerivedPenalty.of(penalty.value()).excess().isPresent())) {
      return true;
    }
    Sense sense = setup.process().sense();
    return penalties.stream()
        .flatMapToDouble(penalty -> exactBound(penalty).stream())
        .anyMatch(
            bound ->
                policies.stream()
                    .filter(policy -> !(policy.value() instanceof PolicyFamily))
                    .flatMap(policy -> setup.value(policy).stream())
                    .anyMatch(
                        value ->
                            sense.sign() * (bound - value.worst(sense))
                                <= Math.max(
                                        CLOSED,
                                        setup.sources().isEndless()
                                            ? settings.tolerance().orElse(0)
                                            : 0)
                                    * Math.abs(bound)));
  }

  private static OptionalDouble exactBound(Plugin<? extends Penalty<?, ?>> penalty) {
    return penalty.call("being set up", penalty.value()::exactBound);
  }

  /**
   * A helper takes a model to states and draws that its own policies never meet. If it fails there,
   * the run can do without it, and a real fault shows on the run's own paths.
   */
  private void help(Planner.Assignment assignment) {
    try {
      use(assignment);
    } catch (RunException failure) {
      setup.clock().requireNotStopped();
      if (policies.isEmpty()) {
        throw failure;
      }
      refuse("the method '" + assignment.method().name() + "'", failure);
    }
  }

  private void use(Planner.Assignment assignment) {
    for (Candidate<Policy<V, A>> policy :
        offered(candidates.policies(), assignment, assignment.policies())) {
      if (assignment.is(Role.When.ALONE)
          && setup.loaded().policies().isEmpty()
          && setup.structure().declared().heuristics().isEmpty()) {
        add(policy); // The instance is past a limit of its own method, and nobody asked for less.
      } else {
        tryPolicy(policy);
      }
    }
    offered(candidates.penalties(), assignment, assignment.penalties()).forEach(this::tryPenalty);
  }

  private static <T> List<Candidate<T>> offered(
      Collection<Candidate<T>> all, Planner.Assignment assignment, boolean wanted) {
    return all.stream()
        .filter(each -> wanted && each.method().equals(Optional.of(assignment.method())))
        .toList();
  }

  private void tryPolicy(Candidate<Policy<V, A>> policy) {
    attempt("the policy '" + policy.id() + "'", () -> add(policy));
  }

  private void tryPenalty(Candidate<Penalty<S, A>> penalty) {
    attempt("the bound '" + penalty.id() + "'", () -> add(penalty, false));
  }

  private void add(Candidate<Policy<V, A>> policy) {
    setup.clock().report("Making the policy '" + policy.id() + "'", 0);
    if (policy.method().isEmpty()) {
      PolicyProbe.requireFunction(setup, policy.make());
    }
    policies.add(policy.make());
  }

  private void add(Candidate<Penalty<S, A>> penalty, boolean named) {
    if (penalties.stream().noneMatch(chosen -> chosen.id().equals(penalty.id()))) {
      setup.clock().report("Making the bound '" + penalty.id() + "'", 0);
      workload.admit(penalty.make(), named);
      penalties.add(penalty.make());
    }
  }

  private void attempt(String what, Runnable adding) {
    try {
      adding.run();
    } catch (LimitException refusal) {
      setup.clock().requireNotStopped();
      refuse(what, refusal);
    }
  }

  private void refuse(String what, RuntimeException why) {
    refusals
        .computeIfAbsent(String.valueOf(why.getMessage()), unused -> new ArrayList<>())
        .add(what);
  }

  /** With no bound, the last reason is that of the plainest one, so it is the one to act on. */
  private List<String> notes(boolean bounded) {
    List<String> notes = new ArrayList<>();
    setup
        .unfit()
        .filter(why -> penalties.isEmpty() || !setup.sources().isEndless())
        .ifPresent(notes::add);
    if (bounded && penalties.isEmpty()) {
      return Stream.concat(notes.stream(), refusals.keySet().stream())
          .reduce((first, last) -> last)
          .map(why -> List.of("No bound: " + why))
          .orElse(List.of());
    }
    boolean solved = bounded && !refusals.isEmpty() && isSolved();
    refusals.forEach(
        (why, what) -> {
          if (!solved
              || settings.everyBound()
              || !setup.loaded().penalties().isEmpty()
              || !settings.extraPenalties().isEmpty()) {
            notes.add("The run left out " + String.join(" and ", what) + ". " + why);
          }
        });
    return List.copyOf(notes);
  }

  /**
   * Orders by the settings, and else from the problem's own to the methods', the plainest first.
   */
  private void sort() {
    policies.sort(
        Comparator.comparingInt(
            policy ->
                rank(settings.policies(), candidates.policies(), candidates.policy(policy.id()))));
    penalties.sort(
        Comparator.comparingInt(
            penalty ->
                rank(
                    settings.penalties(),
                    candidates.penalties(),
                    candidates.penalty(penalty.id()))));
  }

  private <T> int rank(List<String> named, Collection<Candidate<T>> all, Candidate<T> candidate) {
    if (named.contains(candidate.id())) {
      return named.indexOf(candidate.id()) - named.size();
    }
    boolean late =
        candidate
            .method()
            .map(setup.roles()::get)
            .filter(role -> role.when() != Role.When.FOR_COMPARISON)
            .isPresent();
    return List.copyOf(all).indexOf(candidate) + (late ? all.size() : 0);
  }

  private List<Plugin<Policy<V, A>>> unreported() {
    return penalties.stream()
        .flatMap(penalty -> penalty.call("being set up", penalty.value()::guarantee).stream())
        .filter(Guarantee::pathwise)
        .map(Guarantee::policy)
        .distinct()
        .filter(id -> policies.stream().noneMatch(policy -> policy.id().equals(id)))
        .map(id -> BestMember.of(setup, candidates.policy(id).make()))
        .toList();
  }
}
