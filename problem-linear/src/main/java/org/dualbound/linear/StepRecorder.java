package org.dualbound.linear;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.linear.cuts.Realization;
import org.dualbound.linear.cuts.StageNode;
import org.dualbound.linear.lp.Entries;
import org.dualbound.linear.lp.Ranges;
import org.dualbound.linear.lp.StageProgram;

/** Plays a model's step once, and writes down its linear program. */
final class StepRecorder implements LinearStep {
  /** Limits of this size and more stand for infinity, as in most solvers. */
  private static final double INFINITE = 1e20;

  /** The inverse of a basis with this many rows takes 32 MB, and a pivot some milliseconds. */
  private static final int MOST_ROWS = 2000;

  final List<String> stockNames = new ArrayList<>();
  final List<Double> initial = new ArrayList<>();

  private final StageNode node;
  private final ToDoubleFunction<Distribution> source;
  private final List<Double> draws = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final IntStream.Builder stockColumns = IntStream.builder();
  private final DoubleStream.Builder[] limits = {
    DoubleStream.builder(), DoubleStream.builder(), DoubleStream.builder(), DoubleStream.builder()
  };
  private final Entries matrix = new Entries();
  private final Entries links = new Entries();
  private Linear gain = Linear.ZERO;
  private int rows;

  StepRecorder(LinearModel model, StageNode node, ToDoubleFunction<Distribution> source) {
    this.node = node;
    this.source = source;
    model.step(this);
  }

  @Override
  public int period() {
    return node.period();
  }

  @Override
  public boolean isLast() {
    return node.isLast();
  }

  @Override
  public int regime() {
    return node.regime();
  }

  @Override
  public double draw(Distribution law) {
    draws.add(source.applyAsDouble(law));
    return draws.get(draws.size() - 1);
  }

  @Override
  public Stock state(String name, double first, double least, double most) {
    stockNames.add(name);
    initial.add(finite(first));
    stockColumns.add(names.size());
    return new Stock(Linear.variable(Linear.ONE - stockNames.size()), decision(name, least, most));
  }

  @Override
  public Linear decision(String name, double least, double most) {
    limit(0, least, most, () -> "'" + name + "'");
    names.add(name);
    return Linear.variable(names.size() - 1);
  }

  @Override
  public void between(double least, Linear sum, double most) {
    double[] constant = {0};
    sum.forEachTerm(
        1,
        (variable, factor) -> {
          if (variable == Linear.ONE) {
            constant[0] += finite(factor);
          } else if (variable < 0) {
            links.add(rows, Linear.ONE - 1 - variable, finite(factor));
          } else {
            matrix.add(rows, variable, finite(factor));
          }
        });
    limit(2, least - constant[0], most - constant[0], () -> "constraint " + (rows + 1));
    if (++rows > MOST_ROWS) {
      throw new LimitException(
          "In %s there are more than the limit of %d constraints. Give limits on single decisions as their ranges."
              .formatted(node.name(), MOST_ROWS));
    }
  }

  private void limit(int kind, double least, double most, Supplier<String> what) {
    if (!(least <= most) || least >= INFINITE || most <= -INFINITE) {
      throw fault(
          "%s must lie from %s to %s, which no number does. Correct its limits."
              .formatted(what.get(), least, most));
    }
    limits[kind].add(least <= -INFINITE ? Double.NEGATIVE_INFINITY : least);
    limits[kind + 1].add(most >= INFINITE ? Double.POSITIVE_INFINITY : most);
  }

  @Override
  public void earn(Linear amount) {
    gain = gain.plus(amount);
  }

  private double finite(double number) {
    if (!Double.isFinite(number)) {
      throw fault("a number of the model is " + number + ". Only limits may be infinite.");
    }
    return number;
  }

  private InputException fault(String what) {
    return new InputException("In %s, with the draws %s, %s".formatted(node.name(), draws, what));
  }

  /** Returns what was recorded, which shares what it can with a like program. */
  Realization realization(double chance, Optional<StageProgram> like) {
    double[] costs = new double[names.size()];
    double[] givenCosts = new double[stockNames.size() + 1];
    gain.forEachTerm(
        -1,
        (variable, factor) -> {
          if (variable >= 0) {
            costs[variable] += finite(factor);
          } else {
            givenCosts[variable == Linear.ONE ? stockNames.size() : Linear.ONE - 1 - variable] +=
                finite(factor);
          }
        });
    if (like.filter(other -> other.names().equals(names)).isEmpty()) {
      Set<String> seen = new HashSet<>();
      names.stream()
          .filter(name -> !seen.add(name))
          .findFirst()
          .ifPresent(
              name -> {
                throw fault(
                    "'"
                        + name
                        + "' is declared twice. Give each state and decision a name of its own.");
              });
    }
    return new Realization(
        chance,
        List.copyOf(draws),
        new StageProgram(
            names,
            stockColumns.build().toArray(),
            ranges(0),
            ranges(2),
            matrix,
            links,
            costs,
            givenCosts,
            like));
  }

  private Ranges ranges(int kind) {
    return new Ranges(limits[kind].build().toArray(), limits[kind + 1].build().toArray());
  }
}
