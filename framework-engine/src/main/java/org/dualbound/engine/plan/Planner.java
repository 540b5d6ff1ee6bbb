package org.dualbound.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.dualbound.engine.Settings;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Plan;

/**
 * Decides each method's part in a run, from its role and the settings. It makes and runs nothing.
 */
public final class Planner {
  /** What the paths keep of the budget, whatever the methods ask for. */
  private static final double LEAST_PATH_SHARE = 0.2;

  /** The policies' part of that, if inner problems are searched as well. */
  static final double POLICY_PART = 0.4;

  /**
   * A method's role in this run, and whether its policies and its penalties are among the defaults.
   */
  record Assignment(GeneralMethod method, Role role, boolean policies, boolean penalties) {
    boolean is(Role.When when) {
      return role.when() == when;
    }
  }

  private final Candidates<?, ?, ?> candidates;
  private final RunSetup<?, ?, ?> setup;
  private final Settings settings;
  private final boolean bounded;
  private final List<Candidate<?>> named = new ArrayList<>();
  private final boolean anyPenalty;
  private final List<Assignment> assignments = new ArrayList<>();

  /**
   * Plans a run. Every id is looked up here, so that a typing error does not wait for a fit.
   *
   * @param bounded false if policies are only to be simulated
   */
  public Planner(Candidates<?, ?, ?> candidates, Settings settings, boolean bounded) {
    this.candidates = candidates;
    this.settings = settings;
    this.bounded = bounded;
    setup = candidates.setup();
    (bounded ? settings.penalties() : List.<String>of())
        .forEach(id -> named.add(candidates.penalty(id)));
    anyPenalty = bounded && named.stream().allMatch(Candidate::mixes);
    candidates.penalties().stream()
        .filter(each -> bounded && settings.extraPenalties().contains(each.id()))
        .forEach(named::add);
    settings.policies().forEach(id -> named.add(candidates.policy(id)));
    setup.roles().forEach((method, role) -> assignments.add(assign(method, role)));
  }

  private Assignment assign(GeneralMethod method, Role role) {
    Predicate<Candidate<?>> own = candidate -> candidate.method().equals(Optional.of(method));
    boolean policies =
        settings.policies().isEmpty() && candidates.policies().stream().anyMatch(own);
    boolean penalties = anyPenalty && candidates.penalties().stream().anyMatch(own);
    Optional<String> idle = role.when() == Role.When.AS_HELPER ? whyNoHelp() : Optional.empty();
    penalties &= idle.isEmpty() && role.when() != Role.When.ON_REQUEST;
    Optional<Candidate<?>> request = named.stream().filter(own).findFirst();
    if (request.isPresent()) {
      Role.When when = role.when() == Role.When.ALONE ? role.when() : Role.When.ALWAYS;
      return new Assignment(
          method,
          role.as(when, "The settings name '" + request.get().id() + "'."),
          policies,
          penalties);
    }
    policies &= role.when() != Role.When.ON_REQUEST && (idle.isEmpty() || !hasPolicy());
    if (policies || penalties || !role.applies() || role.when() == Role.When.ON_REQUEST) {
      return new Assignment(method, role, policies, penalties);
    }
    String unused =
        !bounded ? "No bound is asked for." : "Others take the place of what it offers.";
    return new Assignment(method, role.as(Role.When.ON_REQUEST, idle.orElse(unused)), false, false);
  }

  private Optional<String> whyNoHelp() {
    if (!anyPenalty) {
      return Optional.of(bounded ? "The settings name the penalties." : "No bound is asked for.");
    }
    if (setup
        .loaded()
        .model()
        .call("being set up", setup.structure().declared()::bringsOwnBounds)) {
      return Optional.of("The problem brings its own bounds.");
    }
    return setup.roles().entrySet().stream()
        .filter(role -> role.getValue().when() == Role.When.ALONE)
        .map(role -> "The method '" + role.getKey().name() + "' suits this model better.")
        .findFirst();
  }

  /** Returns whether the run has a policy without any helper. */
  private boolean hasPolicy() {
    Predicate<GeneralMethod> unasked =
        method ->
            List.of(Role.When.ALWAYS, Role.When.ALONE, Role.When.FOR_COMPARISON)
                .contains(Objects.requireNonNull(setup.roles().get(method)).when());
    return candidates.policies().stream()
        .anyMatch(policy -> policy.isOwnDefault() || policy.method().filter(unasked).isPresent());
  }

  List<Assignment> assignments() {
    return assignments;
  }

  boolean takesDefaultPenalties() {
    return anyPenalty;
  }

  /** Returns the share of the budget that is kept for the policies and the inner problems. */
  double pathShare() {
    return Math.max(LEAST_PATH_SHARE, 1 - methodShares());
  }

  private double methodShares() {
    return assignments.stream()
        .filter(each -> status(each) != Plan.Status.SKIPPED)
        .mapToDouble(each -> each.role().share())
        .sum();
  }

  private static Plan.Status status(Assignment assignment) {
    return switch (assignment.role().when()) {
      case ALWAYS, ALONE -> Plan.Status.RUNS;
      case AS_HELPER -> Plan.Status.IF_NEEDED;
      case FOR_COMPARISON -> assignment.policies() ? Plan.Status.RUNS : Plan.Status.IF_NEEDED;
      case ON_REQUEST, UNFIT, NEVER -> Plan.Status.SKIPPED;
    };
  }

  public Plan plan() {
    boolean solves = bounded && !setup.structure().isEndless();
    double simulating = pathShare() * (solves ? POLICY_PART : 1);
    List<Plan.Step> steps = new ArrayList<>();
    steps.add(
        step(
            "policies",
            Plan.Status.RUNS,
            simulating,
            "Each policy is simulated, unless its value can be proven."));
    for (Assignment each : assignments) {
      steps.add(
          step(each.method().name(), status(each), each.role().share(), each.role().reason()));
    }
    steps.add(
        solves
            ? step(
                "paths",
                Plan.Status.IF_NEEDED,
                pathShare() - simulating,
                "Each penalty's inner problem is solved on each path.")
            : step(
                "paths",
                Plan.Status.SKIPPED,
                0,
                bounded
                    ? "With no last period there is no inner problem."
                    : "No bound is asked for."));
    return new Plan(List.copyOf(steps));
  }

  private static Plan.Step step(String name, Plan.Status status, double share, String reason) {
    return new Plan.Step(
        name, status, status == Plan.Status.SKIPPED ? 0 : Math.round(100 * share) / 100.0, reason);
  }
}
