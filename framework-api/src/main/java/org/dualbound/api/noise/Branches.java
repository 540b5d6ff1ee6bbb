package org.dualbound.api.noise;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.noise.Distribution.Atom;

/**
 * Takes code that draws down every branch of its finite draws. Run the code with {@link #draw} as
 * its only randomness, read the {@link #chance}, and run it again for as long as {@link #advance}
 * returns true. One thread uses it.
 */
public final class Branches {
  private final List<List<Atom>> supports = new ArrayList<>();
  private final List<Integer> taken = new ArrayList<>();
  private double chance = 1;
  private double count = 1;

  /** Starts on the first branch. */
  public Branches() {}

  /** Returns this branch's value of a draw, or its median if its values cannot be listed. */
  public double draw(Distribution law) {
    List<Atom> atoms = law.support().orElse(List.of());
    if (taken.size() == supports.size()) {
      taken.add(0);
    }
    supports.add(atoms);
    if (atoms.isEmpty()) {
      count = Double.POSITIVE_INFINITY;
      return law.quantile(0.5);
    }
    Atom atom = atoms.get(taken.get(supports.size() - 1));
    count *= atoms.size();
    chance *= atom.probability();
    return atom.value();
  }

  /** Returns the chance of this branch's draws. */
  public double chance() {
    return chance;
  }

  /** Returns how many branches there are if all draw as this one did. It may be infinite. */
  public double count() {
    return count;
  }

  /** Moves to the next branch, or returns false if this was the last. */
  public boolean advance() {
    int last = supports.size() - 1;
    while (last >= 0 && taken.get(last) >= supports.get(last).size() - 1) {
      last--;
    }
    taken.subList(last + 1, taken.size()).clear();
    if (last >= 0) {
      taken.set(last, taken.get(last) + 1);
    }
    supports.clear();
    chance = 1;
    count = 1;
    return last >= 0;
  }
}
