package org.dualbound.engine.method.learning;

/**
 * A training state, as one training path met it.
 *
 * @param numbers its reading
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Visit<S>(S state, int path, int step, long shape, double[] numbers) {}
