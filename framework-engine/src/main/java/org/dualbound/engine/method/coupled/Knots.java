package org.dualbound.engine.method.coupled;

import java.util.function.IntUnaryOperator;

/**
 * The times at which one kind of part keeps its values. They run straight from knot to knot. A
 * stage has a <em>span</em> between knots for about each event that the kind expects, and none if
 * nothing can happen to it, so a part's work follows its own events.
 */
final class Knots {
  private final Stages stages;

  /** Each stage's first knot, and then the last one. */
  private final int[] first;

  /** Takes each stage's number of spans, which is at most that of its periods. */
  Knots(Stages stages, IntUnaryOperator spans) {
    this.stages = stages;
    first = new int[stages.count() + 1];
    for (int stage = 0; stage < stages.count(); stage++) {
      first[stage + 1] = first[stage] + spans.applyAsInt(stage);
    }
  }

  int count() {
    return first[stages.count()] + 1;
  }

  int first(int stage) {
    return first[stage];
  }

  int spans(int stage) {
    return first[stage + 1] - first[stage];
  }

  /** Returns the number of periods in the span of a stage that starts at this knot. */
  int length(int stage, int knot) {
    return period(stage, knot + 1) - period(stage, knot);
  }

  /** Returns the period that starts at one of a stage's knots. */
  int period(int stage, int knot) {
    return stages.first(stage)
        + (int) ((long) (knot - first[stage]) * stages.length(stage) / spans(stage));
  }

  /** Returns the first knot at or after the end of a period. */
  int after(int period) {
    if (stages.arePeriods()) {
      return first[period + 1];
    }
    int stage = stages.of(period);
    if (spans(stage) <= 1) {
      return first[stage + 1];
    }
    long gone = period - stages.first(stage) + 1L;
    return first[stage] + 1 + (int) ((gone * spans(stage) - 1) / stages.length(stage));
  }

  /** Returns the share of a span that lies between the end of a period and that knot. */
  double before(int period, int knot) {
    if (stages.arePeriods()) {
      return 0;
    }
    int stage = stages.of(period);
    return spans(stage) == 0 || spans(stage) == stages.length(stage)
        ? 0
        : (period(stage, knot) - period - 1.0) / length(stage, knot - 1);
  }
}
