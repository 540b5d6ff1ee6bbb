package org.dualbound.engine.method.coupled;

/**
 * Balanced prices, which a cluster's workers are sent.
 *
 * @param byPeriod in the places that each period's {@link Layout} gives
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record LinkPrices(double[][] byPeriod) {}
