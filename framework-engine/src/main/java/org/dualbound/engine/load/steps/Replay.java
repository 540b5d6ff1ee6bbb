package org.dualbound.engine.load.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.run.paths.Outcomes;

/** Plays one step again and again, each time down another branch of its finite draws. */
final class Replay extends Player {
  /** Where only some draws branch, they stop once there are this many branches. */
  private static final int MOST_SAMPLED_BRANCHES = 32;

  /** A draw that has been met, and the outcome that is being followed. */
  private static final class Fork {
    final double[] chances;
    final List<Atom> atoms;

    /** The branches of this draw and those before it. */
    final double branches;

    int taken = -1;

    Fork(double[] chances, List<Atom> atoms, double branches) {
      this.chances = chances;
      this.atoms = atoms;
      this.branches = branches;
    }

    boolean advance() {
      do {
        taken++;
      } while (taken < chances.length && chances[taken] == 0);
      return taken < chances.length;
    }
  }

  /** A draw cannot be listed. It carries no stack trace, as it is no fault. */
  private static final class Continuous extends RuntimeException {
    private static final long serialVersionUID = 1;

    Continuous() {
      super(null, null, false, false);
    }
  }

  private final List<Fork> forks = new ArrayList<>();
  private boolean sampling;
  private int depth;
  private double chance;

  Replay(Stepper<?, ?> stepper) {
    super(stepper);
  }

  /**
   * Gives each branch with its chance and its gain, and returns false if they cannot be listed.
   *
   * @param sample the numbers for the draws that do not branch; empty if all must
   */
  <X, A> boolean run(
      StepModel<X, A> model,
      int period,
      X state,
      A action,
      Draw sample,
      Dynamics.Branches<X> into) {
    sampling = sample.size() > 0;
    forks.clear();
    try {
      for (int branches = 0; branches < Outcomes.MOST_JOINT_OUTCOMES; branches++) {
        depth = 0;
        chance = 1;
        X next = model.step(at(period, sample), state, action);
        if (depth < forks.size()) {
          throw new IllegalStateException(
              "step() draws differently when it is played again. Use no randomness but the step's.");
        }
        into.add(chance, earned(), Objects.requireNonNull(next, "step() returned null"));
        while (!forks.isEmpty() && !forks.get(forks.size() - 1).advance()) {
          forks.remove(forks.size() - 1);
        }
        if (forks.isEmpty()) {
          return true;
        }
      }
      return false;
    } catch (Continuous unlisted) {
      return false;
    }
  }

  @Override
  public double draw(Distribution law) {
    List<Atom> atoms =
        !sampling && depth < forks.size()
            ? forks.get(depth).atoms
            : law.support().orElse(List.of());
    if (atoms.isEmpty() && !sampling) {
      throw new Continuous();
    }
    if (atoms.isEmpty() || !branches(atoms.size())) {
      return super.draw(law);
    }
    if (depth == forks.size()) {
      open(atoms.stream().mapToDouble(Atom::probability).toArray(), atoms);
    }
    return atoms.get(follow()).value();
  }

  @Override
  public boolean happens(double likelihood) {
    if (!branches(2)) {
      return super.happens(likelihood);
    }
    if (depth == forks.size()) {
      open(new double[] {1 - checked(likelihood), likelihood}, List.of());
    }
    return follow() == 1;
  }

  @Override
  public int choose(double... chances) {
    if (!branches(chances.length)) {
      return super.choose(chances);
    }
    if (depth == forks.size()) {
      open(chances.clone(), List.of());
    }
    return follow();
  }

  /** A sample already spreads evenly over a law that never changes, so only the others branch. */
  private boolean branches(int outcomes) {
    return !sampling || (expected() == null && branchesSoFar() * outcomes <= MOST_SAMPLED_BRANCHES);
  }

  private double branchesSoFar() {
    return depth == 0 ? 1 : forks.get(depth - 1).branches;
  }

  private void open(double[] chances, List<Atom> atoms) {
    double total = total(chances);
    Arrays.setAll(chances, i -> chances[i] / total);
    Fork fork = new Fork(chances, atoms, branchesSoFar() * chances.length);
    fork.advance();
    forks.add(fork);
  }

  private int follow() {
    skip();
    Fork fork = forks.get(depth++);
    chance *= fork.chances[fork.taken];
    return fork.taken;
  }
}
