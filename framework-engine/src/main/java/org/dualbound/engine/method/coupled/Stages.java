package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/**
 * Cuts the periods into <em>stages</em>. A stage's periods are alike in their events, links and
 * parts, and share their prices. Unless the model is large, each period is a stage.
 */
final class Stages {
  /** Each stage's first period, and then the number of periods. */
  private final int[] first;

  private final int[] ofPeriod;

  Stages(int[] first) {
    this.first = first;
    ofPeriod = new int[first[count()]];
    for (int stage = 0; stage < count(); stage++) {
      Arrays.fill(ofPeriod, first[stage], first[stage + 1], stage);
    }
  }

  int count() {
    return first.length - 1;
  }

  /** Returns whether each period is a stage. */
  boolean arePeriods() {
    return first.length == ofPeriod.length + 1;
  }

  int of(int period) {
    return ofPeriod[period];
  }

  int first(int stage) {
    return first[stage];
  }

  int length(int stage) {
    return first[stage + 1] - first[stage];
  }

  int middle(int stage) {
    return first[stage] + length(stage) / 2;
  }
}
