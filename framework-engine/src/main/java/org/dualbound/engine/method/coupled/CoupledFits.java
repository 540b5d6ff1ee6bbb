package org.dualbound.engine.method.coupled;

import java.util.random.RandomGenerator;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.method.Fits;
import org.dualbound.engine.method.RunSetup;

/**
 * A run's fits, each made when it is first needed. Prices follow the clock, so a cluster's workers
 * are sent them. They make the tables and the values again.
 */
final class CoupledFits {
  /**
   * The most of a run's budget that the fits take. Each asks for far less, unless the parts are
   * huge.
   */
  static final double SHARE = 0.3;

  private final RunSetup<?, ?, ?> setup;
  private final Fits fits;
  private final Workers workers;
  private final RunClock clock;

  CoupledFits(RunSetup<?, ?, ?> setup) {
    this.setup = setup;
    fits = setup.fits();
    workers = setup.workers();
    clock = setup.clock();
  }

  /** Returns the values of the model's own parts at balanced prices. */
  PartValues balanced() {
    Decomposition parts =
        fits.shared(
            Decomposition.class,
            unused -> Decomposer.decompose((CoupledModel) setup.process(), workers, clock));
    LinkPrices prices =
        fits.portable(
            "link prices",
            LinkPrices.class,
            unused -> PriceFit.fit(parts, setup.work(SHARE / 2), workers, clock));
    return fits.shared(
        PartValues.class, unused -> new PartValues(parts, prices.byPeriod()).solve(workers));
  }

  private MetPrices met() {
    PartValues balanced = balanced();
    return fits.portable(
        "met prices",
        MetPrices.class,
        training -> MeanField.fit(balanced, workers, paths(training), clock));
  }

  /** Returns the policy. It keeps to the model's own parts, so that its table can be read. */
  PricedPolicy policy() {
    PartValues balanced = balanced();
    MetPrices met = met();
    return fits.shared(
        PricedPolicy.class,
        unused ->
            new PricedPolicy(
                met.guidePolicy() ? balanced.blended(met, 1).solve(workers) : balanced));
  }

  /** Returns the values for the tightest penalty, of parts as large as can be afforded. */
  PartValues blended() {
    PricedPolicy policy = policy();
    Decomposition joined = Pairing.coarsen(policy.parts);
    Blend blend = fits.portable("blend", Blend.class, training -> blend(joined, policy, training));
    return blend.values(joined, workers);
  }

  private Blend blend(Decomposition joined, PricedPolicy policy, RandomGenerator training) {
    if (joined == policy.parts) {
      return Blend.fit(balanced(), met(), policy, workers, paths(training), clock);
    }
    double[][] prices = PriceFit.refit(joined, balanced(), workers, clock).byPeriod();
    PartValues balanced = new PartValues(joined, prices).solve(workers);
    MetPrices met = MeanField.fit(balanced, workers, paths(training), clock);
    return Blend.fit(balanced, met, policy, workers, paths(training), clock);
  }

  private TrainingPaths paths(RandomGenerator training) {
    return new TrainingPaths(setup.sources().columns(), training, workers);
  }
}
