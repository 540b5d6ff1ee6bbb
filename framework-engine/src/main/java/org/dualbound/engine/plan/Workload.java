package org.dualbound.engine.plan;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.InnerSearch;
import org.dualbound.engine.graph.ZeroPenalty;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.PolicyTrials;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.Truncation;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sizes a run to its budget. It counts work and never time, so every machine runs the same paths.
 */
final class Workload<S, V, A> {
  private static final Logger LOG = LoggerFactory.getLogger(Workload.class);

  /** What one searched bound asks for: more paths would narrow its limit little beside its gap. */
  private static final double SEARCH_WORK = 0.1 * Budget.RUN;

  /** Where moves can be kept, the first path may take as long as this many later ones. */
  private static final int FIRST_PATH = 10;

  /** The part of the work that bounds get which are only there for comparison. */
  private static final double COMPARISON_PART = 0.1;

  /**
   * The part of their work that policies get when there is no bound. The state is then large, and a
   * fitted value of it took five to ten times its count on a model of three flights.
   */
  private static final double UNBOUNDED_PART = 0.15;

  /** The operations of one path: with the cheapest of models, and with this one. */
  private record Cost(long least, double operations) {}

  private final RunSetup<S, V, A> setup;
  private final Settings settings;
  private final double work;
  private final IdentityHashMap<Penalty<S, A>, Cost> costs = new IdentityHashMap<>();
  private @Nullable LimitException tooLarge;
  private double part = 1;
  private double searchCost;
  private long paths = Long.MAX_VALUE;
  private String cause = "";

  /** Takes the operations that policies and searches may spend together. */
  Workload(RunSetup<S, V, A> setup, Settings settings, double work) {
    this.setup = setup;
    this.settings = settings;
    this.work = work;
  }

  /** Gives little work to the bounds that follow, since the optimum is known. */
  void economize() {
    part = COMPARISON_PART;
  }

  /**
   * Takes a penalty in. If it needs the generic search, one path is solved with no charges, which
   * is cheap, and then one with them.
   *
   * @param named whether the user asked for it, so that only the limit on states can refuse it
   * @throws LimitException if that search would prove nothing, or is too large
   */
  void admit(Plugin<Penalty<S, A>> penalty, boolean named) {
    long asked = Math.max(2, penalty.call("being set up", penalty.value()::defaultPaths));
    if (!settings.scenarios().isEmpty()
        && !penalty.call("being set up", penalty.value()::sampledBounds).isEmpty()) {
      throw new LimitException(
          "The %s bounds the model's own distributions, and not given scenarios; leave those out."
              .formatted(penalty));
    }
    if (setup.structure().isEndless() && !(penalty.value() instanceof DerivedPenalty)) {
      throw new LimitException(
          "With no last period there is no inner problem for the %s; give the model a number of periods."
              .formatted(penalty));
    }
    if (isSearched(penalty)) {
      setup.structure().requireSearchable(penalty);
      boolean limited = !named && !Budget.isLifted(settings);
      double forSearches = work * part * (1 - Planner.POLICY_PART);
      double allowed =
          limited ? forSearches / RunSize.LEAST - searchCost : Double.POSITIVE_INFINITY;
      if (!setup.structure().restricts(penalty)) {
        count(penalty.with(ZeroPenalty.instance()), allowed);
      }
      Cost cost = count(penalty, allowed);
      searchCost += cost.operations();
      double affordable = Math.min(part * SEARCH_WORK / cost.least(), forSearches / searchCost);
      asked = Math.min(asked, Math.max(RunSize.LEAST, (long) affordable / 100 * 100));
    }
    ask(asked, part < 1 ? "" : "bound '" + penalty.id() + "'");
  }

  private boolean isSearched(Plugin<Penalty<S, A>> penalty) {
    return !DerivedPenalty.of(penalty.value()).isProven()
        && penalty.call("being set up", penalty.value()::sampledBounds).isEmpty()
        && setup
            .solver(
                penalty,
                new PathCursor(setup.sources(), settings, "trial path"),
                Lineup.limits(settings))
            .isEmpty();
  }

  private Cost count(Plugin<Penalty<S, A>> penalty, double allowed) {
    boolean free = penalty.value() instanceof ZeroPenalty;
    if (free && tooLarge != null) {
      throw tooLarge;
    }
    try {
      return costs.computeIfAbsent(penalty.value(), unused -> search(penalty, allowed));
    } catch (LimitException refusal) {
      tooLarge = free ? refusal : tooLarge;
      throw refusal;
    }
  }

  private Cost search(Plugin<Penalty<S, A>> penalty, double allowed) {
    PathCursor cursor = new PathCursor(setup.sources().forSearch(), settings, "trial path");
    Charger<S, A> charger = new Charger<>(setup.process(), penalty, cursor, settings);
    var search = new InnerSearch<>(setup.process(), cursor, charger, settings.stateLimit());
    double calls = FIRST_PATH * allowed / setup.structure().callWork();
    search.watch(
        spent -> {
          setup.clock().requireNotStopped();
          setup.clock().report("Counting the states of a path", spent / calls);
          if (spent > calls) {
            throw overBudget();
          }
        });
    try {
      cursor.moveTo(0);
      search.solve();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw cursor.locate(setup.loaded().model().blame("solving an inner problem", thrown));
    }
    // With continuous noise no move is kept, so each path calls the model as often as this one.
    double longer = cursor.sources().length() / Math.max(1, cursor.length());
    double operations =
        setup.sources().unlistable().isPresent() || setup.sources().isEndless()
            ? longer * search.calls() * setup.structure().callWork()
            : search.cost();
    if (operations > allowed) {
      throw overBudget();
    }
    LOG.debug(
        "A path takes {} operations for the {}",
        (long) operations,
        penalty.value() instanceof ZeroPenalty ? "search alone" : penalty);
    return new Cost((long) (Math.max(1, longer) * search.cost()), operations);
  }

  private static LimitException overBudget() {
    return new LimitException(
        "A path has too many states and actions to search within the default budget; raise the setting 'time', or "
            + InnerSearch.REMEDY
            + ".");
  }

  private void ask(long count, String by) {
    if (count < paths) {
      paths = count;
      cause = by;
    }
  }

  /** Returns the size of a run of these policies, and of the penalties that were admitted. */
  RunSize size(List<Plugin<Policy<V, A>>> policies) {
    List<Plugin<Policy<V, A>>> simulated = new ArrayList<>();
    double cost = 0;
    double dearest = 0;
    String by = "";
    for (Plugin<Policy<V, A>> policy : policies) {
      if (!setup.sources().isEndless() || setup.settledValue(policy).isEmpty()) {
        simulated.add(policy);
        double own =
            setup
                .replications(policy)
                .map(each -> each.calls() * setup.structure().callWork())
                .orElseGet(() -> PolicyTrials.cost(setup, policy));
        by = own > dearest ? "policy '" + policy.id() + "'" : by;
        dearest = Math.max(dearest, own);
        cost += own;
      }
    }
    if (setup.sources().truncation().filter(Truncation::isAverage).isPresent()) {
      return AverageWindow.choose(setup, simulated, work / cost);
    }
    double affordable = work * Planner.POLICY_PART / cost;
    if (paths == Long.MAX_VALUE && !setup.sources().isEndless()) {
      affordable *= UNBOUNDED_PART;
    }
    if (affordable < 2 && setup.sources().isEndless() && !Budget.isLifted(settings)) {
      throw new LimitException(
          "The discount is so near 1 that one run of the %s is beyond the default budget; raise the setting 'time', or use the long-run average."
              .formatted(by));
    }
    long fitting =
        affordable >= RunSize.LEAST
            ? (long) affordable / 100 * 100
            : Math.max(2, (long) affordable);
    ask(paths == Long.MAX_VALUE ? Math.min(RunSize.USUAL, fitting) : fitting, by);
    double searched = searchCost > 0 && part == 1 ? work / (searchCost + cost) : 0;
    return new RunSize(
        paths,
        Math.max(paths, Math.min(RunSize.USUAL, (long) searched / 100 * 100)),
        cause,
        searchCost > 0 ? setup.sources().forSearch() : setup.sources(),
        List.of());
  }
}
