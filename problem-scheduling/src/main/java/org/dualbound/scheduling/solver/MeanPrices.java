package org.dualbound.scheduling.solver;

/** The price of machine time if every job takes its mean time and is spread over the machines. */
public final class MeanPrices {
  private final PriceCurve curve;
  private final double end;

  /** Computes the prices; {@code byRatio} is the WSEPT order. */
  public MeanPrices(int machines, double[] weights, double[] means, int[] byRatio) {
    RankedJobs jobs = new RankedJobs(weights.length);
    jobs.load(weights, means, byRatio);
    PriceBound relaxation = new PriceBound(jobs, machines);
    relaxation.bound(0, 0);
    curve = relaxation.curve;
    end = curve.knot[jobs.count];
  }

  /** Returns the price at a time. Before time zero it goes on at its steepest slope. */
  public double at(double time) {
    return time < 0 ? curve.price(0, time) : curve.price(time);
  }

  /** Returns the time from which the price is zero. */
  public double end() {
    return end;
  }
}
