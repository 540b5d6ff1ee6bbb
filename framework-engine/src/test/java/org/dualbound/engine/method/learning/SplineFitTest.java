package org.dualbound.engine.method.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.Sense;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.graph.StateReader;
import org.junit.jupiter.api.Test;

class SplineFitTest {
  private static Spline fit(int dimensions, int count, ToDoubleFunction<double[]> function) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> points =
        Stream.generate(() -> random.doubles(dimensions, -1, 1).toArray()).limit(count).toList();
    return SplineFit.of(
        points,
        points.stream().mapToDouble(function).toArray(),
        IntStream.range(0, dimensions).toArray(),
        -1);
  }

  @Test
  void aLineGoesOnBeyondThePointsInAnyUnit() {
    for (double unit : new double[] {1e-9, 1, 1e9}) {
      assertThat(fit(1, 100, x -> unit * (3 + 2 * x[0])).at(new double[] {5}) / unit)
          .isCloseTo(13, within(1e-3));
    }
  }

  @Test
  void aKinkAndAProductAreFollowed() {
    ToDoubleFunction<double[]> function = x -> Math.abs(x[0] - 0.3) + x[1] * x[2];
    Spline spline = fit(3, 3000, function);
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 200; i++) {
      double[] x = random.doubles(3, -1, 1).toArray();
      assertThat(spline.at(x)).isCloseTo(function.applyAsDouble(x), within(0.03));
    }
  }

  @Test
  void statesAreReadToTheirNumbers() {
    record Inner(boolean open, Sense kind, long count) {}
    record Outer(
        double level, Inner inner, List<Integer> queue, Optional<Double> offer, String name) {}
    Reading reading = new Reading();
    reading.reset(true);
    StateReader.read(
        reading,
        new Outer(0.5, new Inner(true, Sense.MINIMIZE, 7), List.of(9, 4), Optional.of(2.5), "a"));
    assertThat(Arrays.copyOf(reading.numbers, reading.count))
        .containsExactly(0.5, 1, 1, 7, 9, 4, 4, 9, 13, 2.5, "a".hashCode());
    assertThat(reading.origin(reading.count - 1)).isEqualTo(Reading.Origin.LABEL);
    reading.reset(false);
    StateReader.read(reading, List.of(-Double.MAX_VALUE, Double.NaN, 2.0));
    assertThat(Arrays.copyOf(reading.numbers, reading.count)).containsExactly(2);
    assertThat(StateReader.hash(List.of(List.of(1), List.of(2, 3))))
        .isNotEqualTo(StateReader.hash(List.of(List.of(1, 2), List.of(3))));
  }
}
