package org.dualbound.engine.use;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.engine.RunException;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.result.RuleMap;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.use.StateSample.Point;

/** Draws what policies do in the states around the first one's paths. */
public final class RuleMaps<S, A> {
  private static final int MOST_CELLS = 60;
  private static final int CONTINUOUS_CELLS = 40;
  private static final int SLICES = 3;

  /** A further number is shown if it tells the actions of this share of the states apart. */
  private static final double TELLING = 0.04;

  /** The share of the states at each end of an axis that is left off it. */
  private static final double OUTLYING = 0.002;

  /** Another policy is asked in at most this many states of a cell. */
  private static final int ASKED = 3;

  private static final int PERIOD = -1;

  private final StateSample<S, A> sample;
  private final List<Object> actions = new ArrayList<>();

  private RuleMaps(StateSample<S, A> sample) {
    this.sample = sample;
  }

  /** Returns the map, if the states are a few numbers. */
  @SuppressWarnings("unchecked") // Policies see the whole state.
  public static <S, V, A> Optional<RuleMap> of(
      Structure<S, V, A> structure, List<Plugin<Policy<V, A>>> policies, double calls) {
    List<Plugin<Policy<S, A>>> all = (List<Plugin<Policy<S, A>>>) (List<?>) policies;
    return RuleTable.sample(structure, policies.get(0), calls)
        .filter(sample -> !sample.mostTelling(1, 0).isEmpty())
        .map(sample -> new RuleMaps<>(sample).draw((Structure<S, S, A>) structure, all, calls));
  }

  private RuleMap draw(
      Structure<S, S, A> structure, List<Plugin<Policy<S, A>>> policies, double calls) {
    List<Integer> numbers = new ArrayList<>(sample.mostTelling(sample.dated ? 2 : 3, TELLING));
    if (!sample.dated && numbers.size() == 1) {
      numbers = new ArrayList<>(sample.mostTelling(2, Double.NEGATIVE_INFINITY));
    }
    if (sample.dated) {
      // The number with fewer values makes the slices.
      numbers.sort(
          Comparator.comparingInt(place -> -Math.min(MOST_CELLS, sample.values(place).length)));
    }
    numbers.add(sample.dated ? 0 : numbers.size(), PERIOD);
    int first = numbers.get(0);
    int second = numbers.get(1);
    RuleMap.Axis across = axis(first);
    RuleMap.Axis up = axis(second);
    Map<String, List<Integer>> slices = slices(numbers.size() > 2 ? numbers.get(2) : PERIOD);
    Map<List<String>, Object[][]> drawn = new LinkedHashMap<>();
    slices.forEach(
        (slice, points) -> {
          Map<List<Integer>, List<Integer>> cells =
              points.stream()
                  .collect(
                      Collectors.groupingBy(
                          point -> List.of(cell(across, first, point), cell(up, second, point))));
          for (Plugin<Policy<S, A>> policy : policies) {
            Object[][] grid = new Object[across.cells()][up.cells()];
            cells.forEach(
                (cell, inside) -> {
                  if (!cell.contains(-1)) {
                    commonest(policy, policy.equals(policies.get(0)), inside)
                        .ifPresent(action -> grid[cell.get(0)][cell.get(1)] = action);
                  }
                });
            drawn.put(List.of(policy.id(), slice), grid);
          }
        });
    boolean ordered = actions.stream().allMatch(Number.class::isInstance);
    actions.sort(
        ordered
            ? Comparator.comparingDouble(action -> ((Number) action).doubleValue())
            : Comparator.comparing(Object::toString));
    List<RuleMap.Panel> panels = new ArrayList<>();
    drawn.forEach(
        (name, grid) ->
            panels.add(
                new RuleMap.Panel(
                    name.get(0),
                    name.get(1),
                    Arrays.stream(grid)
                        .map(column -> Arrays.stream(column).map(actions::indexOf).toList())
                        .toList())));
    List<RuleMap.Losses> losses =
        policies.stream()
            .skip(1)
            .flatMap(
                policy ->
                    LossAccount.of(structure, sample, policies.get(0), policy, calls).stream())
            .toList();
    return new RuleMap(
        across, up, actions.stream().map(Table::display).toList(), ordered, panels, losses);
  }

  private double value(int number, int point) {
    Point<S> own = sample.points.get(point);
    return number == PERIOD ? own.period() : own.numbers()[number];
  }

  private double[] sorted(int number) {
    return IntStream.range(0, sample.points.size())
        .mapToDouble(point -> value(number, point))
        .sorted()
        .toArray();
  }

  /** Values on a lattice get cells of whole steps. */
  private RuleMap.Axis axis(int number) {
    String name = number == PERIOD ? (sample.dated ? "period" : "") : sample.names.get(number);
    double[] all = sorted(number);
    double[] values = Arrays.stream(all).distinct().toArray();
    double step =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .min()
            .orElse(1);
    double steps = Math.rint((values[values.length - 1] - values[0]) / step) + 1;
    if (steps <= 4.0 * values.length) {
      double each = Math.ceil(steps / MOST_CELLS);
      int cells = (int) Math.ceil(steps / each);
      return new RuleMap.Axis(
          name, values[0] - step / 2, values[0] - step / 2 + cells * each * step, cells);
    }
    int outlying = (int) (OUTLYING * all.length);
    return new RuleMap.Axis(
        name, all[outlying], Math.nextUp(all[all.length - 1 - outlying]), CONTINUOUS_CELLS);
  }

  private int cell(RuleMap.Axis axis, int number, int point) {
    double along = (value(number, point) - axis.from()) / (axis.to() - axis.from());
    return along >= 0 && along < 1 ? (int) (along * axis.cells()) : -1;
  }

  /** Returns the points at a number's low, middle and high values. */
  private Map<String, List<Integer>> slices(int number) {
    List<Integer> all = IntStream.range(0, sample.points.size()).boxed().toList();
    if (number == PERIOD) {
      return Map.of("", all);
    }
    double[] values = sample.values(number);
    boolean few = values.length <= 12;
    Map<String, List<Integer>> slices = new LinkedHashMap<>();
    for (int slice = 0; slice < SLICES; slice++) {
      double from =
          values[few ? slice * (values.length - 1) / (SLICES - 1) : slice * values.length / SLICES];
      double to = few ? from : values[(slice + 1) * values.length / SLICES - 1];
      String range =
          Table.display(sample.cell(number, from))
              + (few ? "" : " to " + Table.display(sample.cell(number, to)));
      slices.put(
          sample.names.get(number) + " " + range,
          all.stream()
              .filter(point -> value(number, point) >= from && value(number, point) <= to)
              .toList());
    }
    return slices;
  }

  private Optional<Object> commonest(
      Plugin<Policy<S, A>> policy, boolean isGuide, List<Integer> points) {
    Map<Object, Integer> counts = new LinkedHashMap<>();
    for (int point : isGuide ? points : points.subList(0, Math.min(ASKED, points.size()))) {
      S state = sample.points.get(point).state();
      try {
        A action =
            isGuide
                ? sample.actions.get(point)
                : PolicyCalls.decide(sample.model, policy, state, new SplittableRandom(point));
        counts.merge(sample.cell(state, action), 1, Integer::sum);
      } catch (RunException | InputException undefined) {
        // A policy need not work in states that it never reaches itself.
      }
    }
    Optional<Object> action =
        counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    action.filter(each -> !actions.contains(each)).ifPresent(actions::add);
    return action;
  }
}
