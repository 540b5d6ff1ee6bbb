package org.dualbound.engine.method.coupled;

/**
 * The prices that each part meets when the others are in the states that the policy visits. They
 * are not balanced, so they prove nothing by themselves. They give better values.
 *
 * @param levels equally likely sets of prices, each by stage and place; none if there was no fit
 * @param overlap by stage and event index: the mean gain that a group's members each count in full
 * @param guidePolicy whether their values gave a better policy than the balanced prices'
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record MetPrices(double[][][] levels, double[][] overlap, boolean guidePolicy) {
  static final MetPrices NONE = new MetPrices(new double[0][][], new double[0][], false);
}
