package org.dualbound.engine.run.paths;

import org.dualbound.engine.result.Certificate.Sampling;

/** Independent paths, each from a generator of its own. */
record RandomPaths(Sources sources, RandomStream stream) implements PathSet {
  @Override
  public Sampling sampling() {
    return Sampling.RANDOM;
  }

  @Override
  public long size() {
    return Long.MAX_VALUE;
  }

  @Override
  public double fill(long index, double[] path) {
    sources.sample(stream.child(index).generator(), path);
    return 1;
  }
}
