package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.engine.run.paths.Sources;
import org.dualbound.engine.text.Digits;

/** Checks that the methods of each distribution describe one law. */
final class DistributionCheck {
  private static final int SAMPLES = 2000;
  private static final int MOST_INTEGRATED = 100;

  /** By the Dvoretzky-Kiefer-Wolfowitz inequality, a true law strays so far once in 10^9 times. */
  private static final double STRAY = Math.sqrt(Math.log(2e9) / (2 * SAMPLES));

  private DistributionCheck() {}

  static String run(Sources sources, RandomGenerator random) {
    List<Distribution> laws = sources.columns().stream().distinct().toList();
    for (int i = 0; i < laws.size(); i++) {
      Distribution law = laws.get(i);
      law.support().ifPresent(atoms -> checkSupport(law, atoms));
      if (i % (1 + laws.size() / MOST_INTEGRATED) == 0) {
        checkMeans(law);
        checkSamples(law, random);
      }
    }
    return Digits.count(laws.size(), "distribution");
  }

  private static void checkSupport(Distribution law, List<Atom> atoms) {
    double total = atoms.stream().mapToDouble(Atom::probability).sum();
    require(
        Math.abs(total - 1) <= 1e-9 && atoms.stream().allMatch(atom -> atom.probability() >= 0),
        () ->
            "The probabilities of %s sum to %s. Make them positive, with a sum of one."
                .formatted(law, total));
  }

  private static void checkMeans(Distribution law) {
    require(
        BoundedMean.of(law, value -> value).admits(law.mean()),
        () ->
            "The mean of %s is given as %s, which its law contradicts.".formatted(law, law.mean()));
    double median = law.quantile(0.5);
    require(
        BoundedMean.of(law, value -> Math.max(value, median))
            .admits(median + law.expectedExcess(median)),
        () -> "The expected excess of %s over %s contradicts its law.".formatted(law, median));
  }

  private static void checkSamples(Distribution law, RandomGenerator random) {
    double[] samples = new double[SAMPLES];
    Arrays.setAll(samples, i -> law.sample(random));
    for (double probability : new double[] {0.1, 0.3, 0.5, 0.7, 0.9}) {
      double point = law.quantile(probability);
      double share = (double) Arrays.stream(samples).filter(x -> x <= point).count() / SAMPLES;
      require(
          Math.abs(share - law.cdf(point)) <= STRAY,
          () ->
              "A share %s of the draws of %s is at most %s, but its cdf says %s."
                  .formatted(share, law, point, law.cdf(point)));
    }
  }
}
