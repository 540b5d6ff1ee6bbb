package org.dualbound.app.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.dualbound.engine.text.Digits;

/**
 * Places values along one side of a chart.
 *
 * @param low the value at the start
 * @param high the value at the end, which is larger
 * @param logarithmic whether equal ratios take equal room
 * @param ticks the labelled places
 */
record Axis(double low, double high, boolean logarithmic, List<Tick> ticks) {
  /**
   * A labelled place.
   *
   * @param value where it is
   * @param label what it says
   */
  record Tick(double value, String label) {}

  private static final int MOST_INTERVALS = 5;

  /** Covers the finite values, from one round number to another. */
  static Axis linear(DoubleStream values) {
    return linear(values, Digits::trimmed);
  }

  /** Covers the finite shares, and labels them as percentages. */
  static Axis percentages(DoubleStream shares) {
    return linear(shares, share -> Digits.trimmed(100 * share) + "%");
  }

  private static Axis linear(DoubleStream values, DoubleFunction<String> label) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    if (low == 0 && high == 0) {
      high = 1;
    } else if (high - low <= 1e-9 * Math.abs(high)) {
      low -= 0.01 * Math.abs(low);
      high += 0.01 * Math.abs(high);
    }
    double step = step(low, high);
    long first = (long) Math.floor(low / step);
    long last = (long) Math.ceil(high / step);
    List<Tick> ticks = new ArrayList<>();
    for (long index = first; index <= last; index++) {
      ticks.add(new Tick(index * step, label.apply(index * step)));
    }
    return new Axis(first * step, last * step, false, ticks);
  }

  /** Returns the least of 1, 2 and 5 times a power of ten that needs few enough intervals. */
  private static double step(double low, double high) {
    double power = Math.pow(10, Math.floor(Math.log10((high - low) / MOST_INTERVALS)));
    for (double factor : new double[] {1, 2, 5, 10}) {
      double step = factor * power;
      if (Math.ceil(high / step) - Math.floor(low / step) <= MOST_INTERVALS) {
        return step;
      }
    }
    return 20 * power;
  }

  /** Covers counts from the first to the last on a logarithmic scale. */
  static Axis counts(long first, long last) {
    List<Tick> ticks = new ArrayList<>();
    double decades = Math.log10((double) last / first);
    for (double power = 1; power <= last; power *= decades > MOST_INTERVALS ? 100 : 10) {
      for (int factor : decades > 2 ? List.of(1) : List.of(1, 3)) {
        double value = factor * power;
        if (value >= first && value <= last) {
          ticks.add(new Tick(value, Digits.count((long) value)));
        }
      }
    }
    if (ticks.size() < 2) {
      ticks =
          List.of(
              new Tick((double) first, Digits.count(first)),
              new Tick((double) last, Digits.count(last)));
    }
    return new Axis((double) first, (double) last, true, ticks);
  }

  /** Places the labels at 0, 1, 2 and so on, and shows as many as fit. */
  static Axis steps(List<String> labels) {
    List<Tick> ticks = new ArrayList<>();
    int stride = (labels.size() + 7) / 8;
    for (int index = 0; index < labels.size(); index += stride) {
      ticks.add(new Tick(index, labels.get(index)));
    }
    return new Axis(-0.4, labels.size() - 0.6, false, ticks);
  }

  /** Returns how far along a value lies, from 0 to 100. */
  double percent(double value) {
    double share =
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return Double.isNaN(share) ? 0 : 100 * Math.max(0, Math.min(1, share));
  }
}
