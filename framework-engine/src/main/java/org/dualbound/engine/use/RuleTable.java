package org.dualbound.engine.use;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.engine.RunException;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.use.StateSample.Point;

/**
 * Writes a policy as thresholds: one number in ranges that do not overlap, for each value of the
 * others.
 */
public final class RuleTable<S, A> {
  /** A number with more values than this cannot have rows of its own. */
  private static final int MOST_VALUES = 200;

  /**
   * A rule whose action changes at more than this share of the points has no thresholds worth
   * showing.
   */
  private static final double ROUGH = 0.3;

  private static final int BANDS = 4;

  private final StateSample<S, A> sample;

  /** The number that is given in ranges, and those that each row fixes. */
  private final int swept;

  private final List<Integer> fixed;
  private final boolean complete;

  private RuleTable(StateSample<S, A> sample) {
    this.sample = sample;
    List<Integer> telling = sample.mostTelling(Integer.MAX_VALUE, Double.NEGATIVE_INFINITY);
    int[] counts =
        IntStream.range(0, sample.names.size()).map(place -> sample.values(place).length).toArray();
    swept =
        telling.stream()
            .filter(place -> counts[place] > MOST_VALUES)
            .findFirst()
            .or(() -> telling.stream().findFirst())
            .orElse(0);
    fixed =
        IntStream.range(0, counts.length)
            .filter(place -> place != swept && counts[place] <= MOST_VALUES)
            .boxed()
            .toList();
    complete = fixed.size() == counts.length - 1;
  }

  /**
   * Returns an engine's policy with a table of its rule, if its states are a few numbers, and else
   * its own words.
   *
   * @param calls how many calls of the model to spend
   */
  public static <S, V, A> Optional<Explanation> explain(
      Structure<S, V, A> structure, Plugin<Policy<V, A>> policy, double calls) {
    Optional<Explanation> own = policy.call("explaining itself", policy.value()::explain);
    if (own.isPresent()
        && (!own.get().rows().isEmpty() || !(policy.value() instanceof ValuedPolicy))) {
      return own;
    }
    return sample(structure, policy, calls)
        .map(
            sample ->
                new RuleTable<>(sample).table(own.map(words -> words.summary() + " ").orElse("")))
        .or(() -> own);
  }

  @SuppressWarnings("unchecked") // Policies see the whole state.
  static <S, V, A> Optional<StateSample<S, A>> sample(
      Structure<S, V, A> structure, Plugin<Policy<V, A>> policy, double calls) {
    try {
      return structure.observable().isEmpty() || structure.declared().vocabulary().isPresent()
          ? Optional.empty()
          : Optional.of(
                  structure
                      .model()
                      .call(
                          "being explained",
                          () ->
                              new StateSample<>(
                                  (Structure<S, S, A>) structure,
                                  (Plugin<Policy<S, A>>) (Plugin<?>) policy,
                                  calls)))
              .filter(sample -> !sample.points.isEmpty() && !sample.names.isEmpty());
    } catch (RunException | InputException unfit) {
      return Optional.empty(); // Straying may lead where the policy or the model does not work.
    }
  }

  private Explanation table(String summary) {
    Map<double[], List<Integer>> groups = new TreeMap<>(Arrays::compare);
    for (int i = 0; i < sample.points.size(); i++) {
      Point<S> point = sample.points.get(i);
      double[] key =
          DoubleStream.concat(
                  DoubleStream.of(point.period()),
                  fixed.stream().mapToDouble(place -> point.numbers()[place]))
              .toArray();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
    }
    groups.values().forEach(group -> group.sort(Comparator.comparingDouble(this::along)));
    boolean rough =
        !complete
            && groups.values().stream().mapToInt(group -> runs(group).size() - 1).sum()
                > Math.min(ROUGH * sample.points.size(), 4.0 * groups.size());
    boolean whole =
        Arrays.stream(sample.values(swept)).allMatch(value -> value % 1 == 0)
            || sample.values(swept).length <= MOST_VALUES;
    List<List<Object>> rows = new ArrayList<>();
    groups.forEach((key, group) -> addRows(key, rough ? bands(group) : runs(group), whole, rows));
    List<String> columns = new ArrayList<>(sample.dated ? List.of("period") : List.of());
    fixed.forEach(place -> columns.add(sample.names.get(place)));
    columns.addAll(List.of(sample.names.get(swept) + " from", "to", "action"));
    String others =
        IntStream.range(0, sample.names.size())
            .filter(place -> place != swept && !fixed.contains(place))
            .mapToObj(sample.names::get)
            .collect(Collectors.joining(", "));
    return new Explanation(
        summary
            + (rough
                ? "The action depends on "
                    + others
                    + " too, so the table gives only the commonest in each range"
                : "The table gives its action in the states that some paths met")
            + (whole ? "." : "; a threshold lies midway between two of them."),
        columns,
        rows);
  }

  private double along(int point) {
    return sample.points.get(point).numbers()[swept];
  }

  /** Some points next to each other, with the one whose action stands for them. */
  private record Run(int first, int last, int leader) {}

  private List<Run> runs(List<Integer> group) {
    return merged(group.stream().map(point -> new Run(point, point, point)).toList());
  }

  private List<Run> bands(List<Integer> group) {
    return merged(
        Lists.partition(group, (group.size() + BANDS - 1) / BANDS).stream()
            .map(
                band -> {
                  Map<A, Long> counts =
                      band.stream()
                          .collect(
                              Collectors.groupingBy(sample.actions::get, Collectors.counting()));
                  int leader =
                      Collections.max(
                          band,
                          Comparator.comparing(
                              point -> counts.getOrDefault(sample.actions.get(point), 0L)));
                  return new Run(band.get(0), band.get(band.size() - 1), leader);
                })
            .toList());
  }

  private List<Run> merged(List<Run> runs) {
    List<Run> merged = new ArrayList<>();
    for (Run run : runs) {
      Run before = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (before != null
          && sample.actions.get(before.leader()).equals(sample.actions.get(run.leader()))) {
        merged.set(merged.size() - 1, new Run(before.first(), run.last(), before.leader()));
      } else {
        merged.add(run);
      }
    }
    return merged;
  }

  private void addRows(double[] key, List<Run> runs, boolean whole, List<List<Object>> rows) {
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      List<Object> row = new ArrayList<>(sample.dated ? List.of((int) key[0]) : List.of());
      IntStream.range(0, fixed.size())
          .forEach(column -> row.add(sample.cell(fixed.get(column), key[1 + column])));
      row.add(
          sample.cell(
              swept,
              whole || i == 0
                  ? along(run.first())
                  : (along(runs.get(i - 1).last()) + along(run.first())) / 2));
      row.add(
          sample.cell(
              swept,
              whole || i == runs.size() - 1
                  ? along(run.last())
                  : (along(run.last()) + along(runs.get(i + 1).first())) / 2));
      row.add(
          sample.cell(sample.points.get(run.leader()).state(), sample.actions.get(run.leader())));
      rows.add(row);
    }
  }
}
