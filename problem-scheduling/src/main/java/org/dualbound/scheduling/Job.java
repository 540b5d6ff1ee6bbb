package org.dualbound.scheduling;

import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;

/**
 * A job to run on any one machine, without a break.
 *
 * @param name what reports call it
 * @param weight its cost for each unit of time until it is finished; finite and not negative
 * @param time its processing time, which is never negative
 */
public record Job(String name, double weight, Distribution time) {
  /** Checks the weight and the time. */
  public Job {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new InputException(
          "The job '" + name + "' has the weight " + weight + ". Give a finite number from 0 up.");
    }
    if (!(time.quantile(0) >= 0)) {
      throw new InputException(
          "The time of the job '" + name + "' can be negative. Give a distribution from 0 up.");
    }
  }

  /** Returns the weight per unit of expected time, which is infinite if the job takes no time. */
  public double ratio() {
    return time.mean() > 0 ? weight / time.mean() : Double.POSITIVE_INFINITY;
  }
}
