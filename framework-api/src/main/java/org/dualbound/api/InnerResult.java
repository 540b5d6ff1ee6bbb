package org.dualbound.api;

/**
 * What is known of an inner problem's optimum. Only {@code bound} enters a certificate, so a solver
 * that gives up early makes the certificate weaker and never wrong.
 *
 * @param best the value of the best solution found, or NaN if none was sought
 * @param bound a proven limit: no solution is better
 */
public record InnerResult(double best, double bound) {
  /** Returns the result of a solve that proved its solution optimal. */
  public static InnerResult solved(double optimum) {
    return new InnerResult(optimum, optimum);
  }

  /** Returns the result of a relaxation, which proves a limit and finds no solution. */
  public static InnerResult relaxed(double bound) {
    return new InnerResult(Double.NaN, bound);
  }
}
