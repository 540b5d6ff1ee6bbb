package org.dualbound.engine.use;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Policy;
import org.dualbound.api.Vocabulary;
import org.dualbound.engine.data.JsonText;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.jspecify.annotations.Nullable;

/** States on and around a policy's paths, each with its period and its numbers by name. */
final class StateSample<S, A> {
  private static final int MOST_PATHS = 4000;
  private static final int LEAST_PATHS = 10;
  private static final int MOST_NUMBERS = 24;

  /** With no last period, a path is followed for this many. */
  private static final int ENDLESS_STEPS = 300;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point<S>(S state, int period, double[] numbers) {}

  final Model<S, A> model;
  final Vocabulary<S, A> words;

  /** Whether the period is among what a rule may depend on. */
  final boolean dated;

  final List<String> names = new ArrayList<>();
  final List<Point<S>> points = new ArrayList<>();

  /** The guide's action at each point. */
  final List<A> actions = new ArrayList<>();

  /** What the values of a number stand for, if they are no numbers. */
  private final Map<Integer, List<String>> labels = new HashMap<>();

  /**
   * Walks until the calls are spent. Most walks stray now and then, so that they meet what the
   * policy avoids.
   *
   * @throws LimitException if the states are not a few numbers
   */
  StateSample(Structure<S, S, A> structure, Plugin<Policy<S, A>> guide, double calls) {
    model = structure.observable().orElseThrow();
    words = RecordVocabulary.of(structure);
    dated = !structure.isEndless() || structure.recurrence().isEmpty();
    RandomGenerator random = new SplittableRandom(0);
    Map<S, A> decided = new HashMap<>();
    double spent = -GreedyPolicy.evaluations(guide.value());
    for (int path = 0;
        path < MOST_PATHS
            && (path < LEAST_PATHS || spent + GreedyPolicy.evaluations(guide.value()) < calls);
        path++) {
      double straying = path % 3 == 0 ? 0 : random.nextDouble();
      double habit = random.nextDouble();
      S state = model.start();
      for (int step = 0;
          !model.isFinal(state) && (!structure.isEndless() || step < ENDLESS_STEPS);
          step++) {
        S here = dated ? state : structure.timeless(state);
        List<A> offered = model.actions(here);
        A own =
            model
                .forcedAction(here)
                .orElseGet(
                    () ->
                        decided.computeIfAbsent(
                            here,
                            unused -> add(here, PolicyCalls.decide(model, guide, here, random))));
        A taken =
            random.nextDouble() < straying
                ? offered.get(
                    (int) (offered.size() * (random.nextBoolean() ? habit : random.nextDouble())))
                : own;
        state =
            model.next(here, taken, structure.sources().sample(model.source(here, taken), random));
        for (int turn = 0; turn < 4 && straying > 0 && model.isFinal(state); turn++) {
          A other = offered.get(random.nextInt(offered.size()));
          state =
              model.next(
                  here, other, structure.sources().sample(model.source(here, other), random));
        }
        spent += 30 + offered.size();
      }
    }
  }

  private A add(S state, A action) {
    Map<String, Object> flat = new LinkedHashMap<>();
    Map<String, Object> written = words.writeState(state);
    written.forEach((key, value) -> flatten(key, value, flat));
    int period = flat.remove("period") instanceof Integer own ? own : 0;
    if (points.isEmpty()) {
      names.addAll(flat.keySet());
    }
    if (names.size() > MOST_NUMBERS || (dated && !written.containsKey("period"))) {
      throw new LimitException("The states are not a period and a few numbers.");
    }
    if (flat.keySet().containsAll(names)) {
      points.add(
          new Point<>(
              state,
              period,
              IntStream.range(0, names.size())
                  .mapToDouble(place -> number(place, flat.get(names.get(place))))
                  .toArray()));
      actions.add(action);
    }
    return action;
  }

  private static void flatten(String name, @Nullable Object value, Map<String, Object> into) {
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, member) ->
              flatten(
                  name.equals("state") || map.size() == 1 ? key.toString() : name + "." + key,
                  member,
                  into));
    } else if (value instanceof List<?> list) {
      IntStream.range(0, list.size())
          .forEach(i -> flatten(name + "[" + i + "]", list.get(i), into));
    } else {
      into.put(
          into.containsKey(name) ? "state." + name : name,
          String.valueOf(value).equals("null") ? "none" : Objects.requireNonNull(value));
    }
  }

  private double number(int place, @Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    List<String> known = labels.computeIfAbsent(place, unused -> new ArrayList<>());
    if (!known.contains(String.valueOf(value))) {
      known.add(String.valueOf(value));
    }
    return known.indexOf(String.valueOf(value));
  }

  /** Returns a value of a number as a table's cell. */
  Object cell(int place, double value) {
    List<String> known = labels.get(place);
    return known != null && value >= 0 && value < known.size() && value % 1 == 0
        ? known.get((int) value)
        : plain(value);
  }

  static Object plain(double value) {
    return value == (int) value ? (Object) (int) value : (Object) value;
  }

  /** Returns an action as a table's cell. */
  Object cell(S state, A action) {
    Object written = words.writeAction(state, action);
    return written instanceof Number || written instanceof String
        ? written
        : JsonText.write(written);
  }

  /** Returns a number's values in order, once each. */
  double[] values(int place) {
    return points.stream()
        .mapToDouble(point -> point.numbers()[place])
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * Returns the numbers that vary, the most telling first. Each is the one that, with the period
   * and those before it, leaves the points of a cell least likely to differ in their actions.
   *
   * @param least how much of the points a number must explain to be taken; the first always is
   */
  List<Integer> mostTelling(int most, double least) {
    List<Integer> left =
        new ArrayList<>(
            IntStream.range(0, names.size())
                .filter(place -> values(place).length > 1)
                .boxed()
                .toList());
    int periods = 1 + points.stream().mapToInt(Point::period).max().orElse(0);
    long[] cells = points.stream().mapToLong(point -> 12L * point.period() / periods).toArray();
    List<Integer> chosen = new ArrayList<>();
    for (double before = 1; !left.isEmpty() && chosen.size() < most; ) {
      long[] known = cells;
      Map<Integer, long[]> finer = Maps.toMap(left, place -> refined(known, place));
      Map<Integer, Double> misses =
          Maps.toMap(left, place -> misses(Objects.requireNonNull(finer.get(place))));
      Integer best =
          Collections.min(
              left, Comparator.comparing(place -> Objects.requireNonNull(misses.get(place))));
      double after = Objects.requireNonNull(misses.get(best));
      if (!chosen.isEmpty() && before - after < least) {
        break;
      }
      chosen.add(best);
      left.remove(best);
      cells = Objects.requireNonNull(finer.get(best));
      before = after;
    }
    return chosen;
  }

  private long[] refined(long[] cells, int place) {
    double[] values = values(place);
    return IntStream.range(0, cells.length)
        .mapToLong(
            i ->
                16 * cells[i]
                    + 12L
                        * Arrays.binarySearch(values, points.get(i).numbers()[place])
                        / values.length)
        .toArray();
  }

  /** Returns the share of the points that differ from the one before them in their cell. */
  private double misses(long[] cells) {
    Map<Long, A> last = new HashMap<>();
    return (double)
            IntStream.range(0, cells.length)
                .filter(i -> !actions.get(i).equals(last.put(cells[i], actions.get(i))))
                .count()
        / cells.length;
  }
}
