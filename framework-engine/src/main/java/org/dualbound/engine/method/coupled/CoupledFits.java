package org.dualbound.engine.method.coupled;

import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.engine.budget.Budget;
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

  private Decomposition parts() {
    return fits.shared(
        Decomposition.class,
        unused -> Decomposer.decompose((CoupledModel) setup.process(), workers, clock));
  }

  LinkPrices prices() {
    Decomposition parts = parts();
    return fits.portable(
        "link prices",
        LinkPrices.class,
        unused -> PriceFit.fit(parts, setup.work(SHARE / 2), workers, clock));
  }

  /** Returns the values of the model's own parts at balanced prices. */
  PartValues balanced() {
    double[][] prices = prices().byStage();
    return fits.shared(PartValues.class, unused -> new PartValues(parts(), prices).solve(workers));
  }

  /** Leaves a bound that prices each path out of a default run, if it would crowd out the paths. */
  void requireWorthRepricing() {
    if (setup.settings().penalties().isEmpty() && !Budget.isLifted(setup.settings())) {
      PartValues balanced = balanced();
      if (!fits.shared(
              Repricing.class,
              training -> new Repricing(PartsPenalty.isWorthRepricing(balanced, paths(training))))
          .isWorthIt()) {
        throw new LimitException(
            "Pricing the links on each path is slow here, and gains little. To run it anyway, name its penalty.");
      }
    }
  }

  private record Repricing(boolean isWorthIt) {}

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
            corrected(
                cycled(met.guidePolicy() ? balanced.blended(met, 1).solve(workers) : balanced)));
  }

  private PricedPolicy corrected(PartValues values) {
    if (!Neighbours.apply(values.parts)) {
      return new PricedPolicy(values);
    }
    Neighbours near = new Neighbours(balanced(), workers);
    return new PricedPolicy(
        values,
        fits.portable(
            "spillover",
            Spillover.class,
            training -> Spillover.fit(values, balanced(), near, paths(training), clock)),
        near);
  }

  /** Returns these values, or those of a timetable for a shared fixed cost if they do better. */
  private PartValues cycled(PartValues values) {
    if (!values.parts.hasSetups()) {
      return values;
    }
    SetupCycle cycle =
        fits.portable(
            "setup cycle",
            SetupCycle.class,
            training -> SetupCycle.fit(balanced(), values, workers, paths(training), clock));
    return cycle.every() == 0 ? values : cycle.values(balanced(), workers);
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
    double[][] prices = PriceFit.refit(joined, balanced(), workers, clock);
    PartValues balanced = new PartValues(joined, prices).solve(workers);
    MetPrices met = MeanField.fit(balanced, workers, paths(training), clock);
    return Blend.fit(balanced, met, policy, workers, paths(training), clock);
  }

  private TrainingPaths paths(RandomGenerator training) {
    return new TrainingPaths(setup.sources().columns(), training, workers);
  }
}
