package org.dualbound.engine.run.tails;

import java.util.List;

/** Pilot paths by their cells, with weights that sum to one. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WeightedCells(List<byte[]> paths, double[] weights) {}
