package org.dualbound.knapsack;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.solver.Trace;
import org.dualbound.knapsack.solver.TracePenalty;

/** Charges a penalty that needs states, by rebuilding those of a trace. One thread uses it. */
final class ReplayedPenalty implements TracePenalty {
  private final Packing model;
  private final Penalty<State, Integer> penalty;
  private double bonuses;

  private ReplayedPenalty(Packing model, Penalty<State, Integer> penalty) {
    this.model = model;
    this.penalty = penalty;
  }

  /**
   * Returns empty if a mean of Q may need nested samples, which only the engine can draw. It needs
   * none over a finite size. Nor does a penalty that has both a closed form and a solver, since a
   * solver cannot see those samples either.
   */
  static Optional<TracePenalty> of(Packing model, Penalty<State, Integer> penalty) {
    State start = model.start();
    int[] continuous =
        IntStream.range(0, model.items().size())
            .filter(item -> model.sources().get(item).support().isEmpty())
            .toArray();
    boolean exact =
        continuous.length == 0
            || model.isFinal(start)
            || (Arrays.stream(continuous)
                    .allMatch(item -> penalty.expectedContinuation(start, item).isPresent())
                && penalty.solver(SolverLimits.DEFAULT).isPresent());
    return exact ? Optional.of(new ReplayedPenalty(model, penalty)) : Optional.empty();
  }

  @Override
  public double charges(Trace trace, double[] path) {
    try {
      return replay(trace, path);
    } catch (RuntimeException thrown) {
      // The engine would name the model alone.
      throw new IllegalStateException(
          "The penalty " + penalty.getClass().getName() + " failed: " + thrown, thrown);
    }
  }

  private double replay(Trace trace, double[] path) {
    double charges = 0;
    bonuses = 0;
    State state = model.start();
    for (int step = 0; !model.isFinal(state); step++) {
      boolean fallback = step >= trace.length();
      int action = fallback ? path.length : trace.item(step);
      Draw draw = fallback ? Draw.EMPTY : Draw.of(path[action]);
      if (!fallback) {
        charges += penalty.continuation(state, action, draw) - mean(state, action);
      }
      bonuses += penalty.allows(state, action) ? penalty.bonus(state, action, draw) : Double.NaN;
      state = model.next(state, action, draw);
    }
    if (!Double.isFinite(charges)) {
      throw new IllegalStateException(
          "Its charges add up to " + charges + ". Return finite numbers.");
    }
    return charges;
  }

  private double mean(State state, int item) {
    OptionalDouble closedForm = penalty.expectedContinuation(state, item);
    if (closedForm.isPresent()) {
      return closedForm.getAsDouble();
    }
    Optional<List<Atom>> atoms = model.sources().get(item).support();
    if (atoms.isEmpty()) {
      throw new IllegalStateException(
          "It has a solver, but no mean of Q with " + state + ". Give one in every state.");
    }
    double mean = 0;
    for (Atom atom : atoms.get()) {
      mean += atom.probability() * penalty.continuation(state, item, Draw.of(atom.value()));
    }
    return mean;
  }

  /** Returns those of the trace that was charged last. */
  @Override
  public double bonuses(Trace trace) {
    return bonuses;
  }
}
