package org.dualbound.scheduling.exact;

import java.util.List;
import java.util.OptionalDouble;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;

/**
 * The perfect-information bound on one machine. Of every two jobs one delays the other, and Smith's
 * rule picks the cheaper way for all pairs at once.
 */
public final class PairwiseDelays {
  /** This many terms take well under a second. */
  private static final long MOST_TERMS = 1_000_000;

  private PairwiseDelays() {}

  /** Returns the clairvoyant's mean cost, if the times are finite and not too many. */
  public static OptionalDouble clairvoyantCost(double[] weights, List<Distribution> times) {
    double cost = 0;
    long terms = 0;
    for (int job = 0; job < weights.length; job++) {
      List<Atom> atoms = times.get(job).support().orElse(List.of());
      terms += (long) atoms.size() * job;
      if (atoms.isEmpty() || terms > MOST_TERMS) {
        return OptionalDouble.empty();
      }
      cost += weights[job] * times.get(job).mean();
      for (int other = 0; other < job && weights[job] > 0; other++) {
        Distribution time = times.get(other);
        for (Atom atom : atoms) {
          double tie = weights[other] * atom.value() / weights[job];
          cost += atom.probability() * weights[job] * (time.mean() - time.expectedExcess(tie));
        }
      }
    }
    return OptionalDouble.of(cost);
  }
}
