package org.dualbound.engine.exact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.dualbound.api.Explanation;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.generic.Obligations;
import org.dualbound.engine.paths.Outcomes;
import org.dualbound.engine.paths.Sources;
import org.jspecify.annotations.Nullable;

/**
 * The optimal value of every reachable state, by recursion (2) on a stack of its own. It takes time
 * in proportion to states times actions times outcomes.
 */
public final class ExactSolution<S, A> {
  private static final int TRANSITIONS_PER_STATE = 200;
  private static final int OPEN_ACTIONS_PER_STATE = 20;

  private static final class Solved<A> {
    double value = Double.NaN;
    @Nullable A action;
  }

  /** A state whose actions and outcomes are being tried. */
  private final class Frame {
    final S state;
    final Solved<A> result = new Solved<>();
    final List<A> actions;
    int action;
    int outcome;
    double mean;
    double best;

    Frame(S state) {
      this.state = state;
      actions = choices.apply(state);
    }
  }

  private final Model<S, A> model;
  private final Function<S, List<A>> choices;
  private final Sources sources;
  private final long stateLimit;
  private final Map<S, Solved<A>> table = new HashMap<>();
  private long transitions;
  private long openActions;

  /**
   * Solves the model, or throws {@link LimitException}.
   *
   * @param choices the actions to choose among: all of them, or a policy's own for its value
   */
  public ExactSolution(
      Model<S, A> model, Function<S, List<A>> choices, Sources sources, long stateLimit) {
    this.choices = choices;
    this.model = model;
    this.sources = sources;
    this.stateLimit = stateLimit;
    model
        .unlistedActions()
        .ifPresent(
            missing -> {
              throw new LimitException(
                  "The model does not list all its actions ("
                      + missing
                      + "), so it has no exact solution. Use 'run'.");
            });
    Deque<Frame> stack = new ArrayDeque<>();
    stack.push(open(model.start()));
    while (!stack.isEmpty()) {
      S unsolved = advance(stack.element());
      if (unsolved == null) {
        openActions -= stack.pop().actions.size();
      } else {
        stack.push(open(unsolved));
      }
    }
  }

  public Optimum optimum() {
    Solved<A> start = solved(model.start());
    return new Optimum(
        start.value, start.action == null ? "nothing" : start.action.toString(), table.size());
  }

  boolean covers(ExactSolution<S, A> other) {
    return table.keySet().containsAll(other.table.keySet());
  }

  /** Returns an optimal policy. */
  public Policy<S, A> policy() {
    return new Policy<>() {
      @Override
      public A decide(S state) {
        return Optional.ofNullable(solved(state).action).orElseThrow();
      }

      @Override
      public Optional<Explanation> explain() {
        return Optional.of(
            new Explanation("Follows the exact solution. First: " + optimum().firstAction() + "."));
      }
    };
  }

  /** Returns the ideal penalty, whose inner problem equals the optimum on every path. */
  public Penalty<S, A> idealPenalty() {
    double optimum = optimum().value();
    return new Penalty<>() {
      @Override
      public double continuation(S state, A action, Draw draw) {
        return model.reward(state, action, draw)
            + model.discount(state, action) * solved(model.next(state, action, draw)).value;
      }

      @Override
      public Optional<InnerSolver> solver(SolverLimits limits) {
        return Optional.of(path -> InnerResult.solved(optimum));
      }

      @Override
      public OptionalDouble exactBound() {
        return OptionalDouble.of(optimum);
      }
    };
  }

  private Solved<A> solved(S state) {
    Solved<A> solved = table.get(state);
    if (solved == null) {
      throw new LimitException(
          "The exact solution does not cover the state %s, which the instance's listed actions and distributions cannot reach. Use policies and scenarios that keep to those."
              .formatted(state));
    }
    return solved;
  }

  private Frame open(S state) {
    Frame frame = new Frame(state);
    table.put(state, frame.result);
    openActions += frame.actions.size();
    if (table.size() > stateLimit || openActions > OPEN_ACTIONS_PER_STATE * stateLimit) {
      throw tooLarge();
    }
    return frame;
  }

  /** Works on a frame, and returns the state that must be solved first, or null when it is done. */
  private @Nullable S advance(Frame frame) {
    S state = frame.state;
    for (; frame.action < frame.actions.size(); frame.action++) {
      A action = frame.actions.get(frame.action);
      Outcomes outcomes = outcomes(sources.checked(model.source(state, action)));
      double discount = Obligations.discount(model.discount(state, action), state, action);
      for (; frame.outcome < outcomes.size(); frame.outcome++) {
        Draw draw = outcomes.draw(frame.outcome);
        S next = model.next(state, action, draw);
        Solved<A> after = table.get(next);
        if (after == null) {
          return next;
        }
        if (Double.isNaN(after.value)) {
          throw Obligations.cycle(next);
        }
        double reward =
            Obligations.finite("The reward", model.reward(state, action, draw), state, action);
        frame.mean += outcomes.weight(frame.outcome) * (reward + discount * after.value);
      }
      if (frame.action == 0 || model.sense().sign() * (frame.mean - frame.best) > 0) {
        frame.best = frame.mean;
        frame.result.action = action;
      }
      frame.mean = 0;
      frame.outcome = 0;
      transitions += outcomes.size();
      if (transitions > TRANSITIONS_PER_STATE * stateLimit) {
        throw tooLarge();
      }
    }
    frame.result.value = frame.best;
    return null;
  }

  private Outcomes outcomes(int source) {
    return sources
        .outcomes(source)
        .orElseThrow(
            () ->
                new LimitException(
                    "An exact solution is limited to finite distributions, but '%s' is %s. Use 'run' for a certified gap."
                        .formatted(sources.name(source), sources.components(source))));
  }

  private LimitException tooLarge() {
    return Obligations.tooLarge(
        "An exact solution",
        stateLimit,
        "states (at " + TRANSITIONS_PER_STATE + " transitions each)",
        "use 'run' for a certified gap");
  }
}
