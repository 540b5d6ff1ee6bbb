package org.dualbound.engine.load.steps;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.run.paths.Outcomes;
import org.jspecify.annotations.Nullable;

/** Plays one step again and again, each time down another branch of its finite draws. */
final class Replay extends Player {
  /** Where only some draws branch, they stop once there are this many branches. */
  private static final int MOST_SAMPLED_BRANCHES = 32;

  /** A draw that has been met, and the outcome that is being followed. */
  private static final class Fork {
    double[] chances = {};
    double[] values = {};

    /** The law that those were read from, which the next step is likely to draw from too. */
    @Nullable Distribution law;

    /** The branches of this draw and those before it. */
    double branches;

    int taken;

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

  private Fork[] forks = {};

  /** How many forks the step in hand has opened. */
  private int opened;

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
    opened = 0;
    var unused = at(period, sample);
    try {
      for (int branches = 0; branches < Outcomes.MOST_JOINT_OUTCOMES; branches++) {
        depth = 0;
        chance = 1;
        X next = model.step(again(), state, action);
        if (depth < opened) {
          throw new IllegalStateException(
              "step() draws differently when it is played again. Use no randomness but the step's.");
        }
        into.add(chance, earned(), Objects.requireNonNull(next, "step() returned null"));
        while (opened > 0 && !forks[opened - 1].advance()) {
          opened--;
        }
        if (opened == 0) {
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
    if (sampling || depth == opened) {
      List<Atom> atoms = law.support().orElse(List.of());
      if (atoms.isEmpty() && !sampling) {
        throw new Continuous();
      }
      if (atoms.isEmpty() || !branches(atoms.size())) {
        return super.draw(law);
      }
      if (depth == opened) {
        open(law, atoms);
      }
    }
    return forks[depth].values[follow()];
  }

  @Override
  public boolean happens(double likelihood) {
    if (!branches(2)) {
      return super.happens(likelihood);
    }
    if (depth == opened) {
      open(new double[] {1 - checked(likelihood), likelihood});
    }
    return follow() == 1;
  }

  @Override
  public int choose(double... chances) {
    if (!branches(chances.length)) {
      return super.choose(chances);
    }
    if (depth == opened) {
      open(chances.clone());
    }
    return follow();
  }

  /** A sample already spreads evenly over a law that never changes, so only the others branch. */
  private boolean branches(int outcomes) {
    return !sampling || (expected() == null && branchesSoFar() * outcomes <= MOST_SAMPLED_BRANCHES);
  }

  private double branchesSoFar() {
    return depth == 0 ? 1 : forks[depth - 1].branches;
  }

  private void open(Distribution law, List<Atom> atoms) {
    if (opened < forks.length && law.equals(forks[opened].law)) {
      start();
      return;
    }
    open(atoms.stream().mapToDouble(Atom::probability).toArray());
    forks[depth].values = atoms.stream().mapToDouble(Atom::value).toArray();
    forks[depth].law = law;
  }

  private void open(double[] chances) {
    double total = total(chances);
    Arrays.setAll(chances, i -> chances[i] / total);
    if (opened == forks.length) {
      forks = ObjectArrays.concat(forks, new Fork());
    }
    forks[opened].chances = chances;
    forks[opened].law = null;
    start();
  }

  private void start() {
    Fork fork = forks[opened++];
    fork.branches = branchesSoFar() * fork.chances.length;
    fork.taken = -1;
    fork.advance();
  }

  private int follow() {
    skip();
    Fork fork = forks[depth++];
    chance *= fork.chances[fork.taken];
    return fork.taken;
  }
}
