package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.Purity;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.RandomStream;

/** Walks through a model, checking each step, and keeps a sample of the steps for later checks. */
final class Walks<S, V, A> {
  private static final int KEPT_PER_WALKER = 25;
  private static final int MOST_SOURCES = 20_000;

  record Step<S, A>(S state, A action, int source) {}

  private final LoadedModel<S, V, A> subject;
  private final DecisionProcess<S, V, A> process;
  private final Settings settings;
  private final RandomGenerator random;
  private final Set<Step<S, A>> steps = new LinkedHashSet<>();

  Walks(LoadedModel<S, V, A> subject, Settings settings) {
    this.subject = subject;
    this.settings = settings;
    process = subject.process();
    random = RandomStream.of(settings.seed(), "check walks").generator();
  }

  /** Returns a new cursor over the paths that checks use. */
  PathCursor cursor() {
    return new PathCursor(subject.sources().briefly(), settings, "check path");
  }

  /** Returns how many paths to step through: the usual number, or fewer on a large instance. */
  int paths(int usual) {
    int sources = (int) subject.sources().briefly().length();
    if (sources > MOST_SOURCES) {
      throw new LimitException(
          "Checks step through at most " + MOST_SOURCES + " sources. Use a smaller instance.");
    }
    return Math.max(subject.sources().isEndless() ? 20 : 2, usual * 10 / Math.max(10, sources));
  }

  Set<Step<S, A>> steps() {
    return steps;
  }

  /** Takes random actions, and checks the model's obligations at each step. */
  String checkModel() {
    var unused = subject.structure().steps();
    PathCursor cursor = cursor();
    return walk(
        cursor,
        state -> {
          V view = process.view(state);
          List<A> actions = process.actions(view);
          require(
              !actions.isEmpty(), () -> "isFinal() is false, with no actions, in " + view + ".");
          A action = actions.get(random.nextInt(actions.size()));
          require(
              process.isFeasible(view, action),
              () ->
                  "The action %s is listed but not feasible in %s. Actions must compare by value."
                      .formatted(action, view));
          Draw draw = cursor.draw(subject.sources().checked(process.source(state, action)));
          V seen = process.view(Purity.step(process, state, action, draw));
          require(
              !process.isFinal(seen) || process.actions(seen).isEmpty(),
              () -> "isFinal() is true although there are actions in " + seen + ".");
          return action;
        });
  }

  /** Follows a policy, and checks that its actions are feasible and depend on the view alone. */
  String checkPolicy(Plugin<Policy<V, A>> policy) {
    return walk(
        cursor(),
        state -> {
          long seed = RunSetup.isRandomized(policy.value()) ? random.nextLong() : 0;
          V view = process.view(state);
          A action = PolicyCalls.decide(process, policy, view, new SplittableRandom(seed));
          require(
              action.equals(PolicyCalls.decide(process, policy, view, new SplittableRandom(seed))),
              () -> "It decides in two ways in " + view + ". Use the view alone.");
          return action;
        });
  }

  private String walk(PathCursor cursor, Function<S, A> choice) {
    var stepper = new StepSimulator<>(process, cursor, List.of());
    List<Step<S, A>> kept = new ArrayList<>();
    long[] seen = {0};
    int paths = paths(200);
    for (int path = 0; path < paths; path++) {
      cursor.moveTo(path);
      try {
        double total =
            stepper.follow(
                state -> {
                  A action = choice.apply(state);
                  keepSome(
                      kept, new Step<>(state, action, process.source(state, action)), ++seen[0]);
                  return action;
                },
                new double[0],
                new double[0]);
        requireInRange(total);
      } catch (RuntimeException thrown) {
        throw cursor.locate(subject.model().blame("taking a step", thrown));
      }
    }
    steps.addAll(kept);
    return seen[0] + " steps on " + paths + " paths";
  }

  private void requireInRange(double total) {
    Bracket range = process.rewardRange();
    double rounding = 1e-9 * Math.abs(total) + 1e-12;
    require(
        range.lower() - rounding <= total && total <= range.upper() + rounding,
        () ->
            "The total reward is %s, but rewardRange() runs from %s to %s. Widen it."
                .formatted(total, range.lower(), range.upper()));
  }

  /** Reservoir sampling. */
  private void keepSome(List<Step<S, A>> kept, Step<S, A> step, long seen) {
    long place = random.nextLong(seen);
    if (kept.size() < KEPT_PER_WALKER) {
      kept.add(step);
    } else if (place < KEPT_PER_WALKER) {
      kept.set((int) place, step);
    }
  }
}
