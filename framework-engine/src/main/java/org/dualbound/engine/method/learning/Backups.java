package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Model;
import org.dualbound.api.noise.Distribution;
import org.dualbound.engine.graph.LongIndex;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Lays out what the actions of training states are worth, apart from the means over their draws.
 */
final class Backups<S, A> {
  /** Each law has this many sets of nested samples, which the paths take in turn. */
  private static final int SAMPLE_SETS = 64;

  /** With more actions than this, a fit for each would be too slow to use. */
  static final int FEW_ACTIONS = 4;

  /**
   * A training state with its worth, as gains.
   *
   * @param actions empty if there are more than a few
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Backup(double[] numbers, double best, List<ActionWorth> actions) {}

  /**
   * One action's worth.
   *
   * @param reward its reward, or NaN if that depends on the draw
   */
  record ActionWorth(long hash, double worth, double reward) {}

  /** The step whose mean a class shares, with its gain at a typical draw. */
  record Leader<S, A>(S state, A action, int path, double reward) {}

  /** Some states' actions, each with its typical gain and its class. */
  final class Sheet {
    final List<Leader<S, A>> leaders = new ArrayList<>();
    private final List<? extends Visit<S>> visits;
    private final double[][] rewards;
    private final int[][] classes;

    /** By state, if its actions are few: each with no worth yet. */
    private final List<List<ActionWorth>> few = new ArrayList<>();

    Sheet(List<? extends Visit<S>> visits) {
      this.visits = visits;
      rewards = new double[visits.size()][];
      classes = new int[visits.size()][];
      LongIndex seen = new LongIndex();
      for (int row = 0; row < rewards.length; row++) {
        S state = visits.get(row).state();
        List<A> actions = followed == null ? model.actions(state) : List.of(followed.apply(state));
        rewards[row] = new double[actions.size()];
        classes[row] = new int[actions.size()];
        few.add(
            followed == null && actions.size() <= FEW_ACTIONS
                ? new ArrayList<>(actions.size())
                : List.of());
        for (int i = 0; i < actions.size(); i++) {
          A action = actions.get(i);
          int source = model.source(state, action);
          double reward =
              readable.sign * model.reward(state, action, readable.classes.base(source));
          rewards[row][i] = Obligations.finite("The reward", reward, state, action);
          boolean shared = readable.sharesMeans() && source != DecisionProcess.NO_SOURCE;
          classes[row][i] =
              seen.add(
                  shared
                      ? readable.classes.of(state, action, source)
                      : RandomStream.mix(leaders.size()));
          if (classes[row][i] == leaders.size()) {
            leaders.add(new Leader<>(state, action, visits.get(row).path(), reward));
          }
          if (followed == null && actions.size() <= FEW_ACTIONS) {
            few.get(row)
                .add(
                    new ActionWorth(
                        StateReader.hash(action),
                        0,
                        isCertain(state, action, source, reward) ? reward : Double.NaN));
          }
        }
      }
    }

    /** Returns the states' backups, given what each class is worth beyond its typical gain. */
    List<Backup> backups(double[] beyond) {
      List<Backup> backups = new ArrayList<>(rewards.length);
      for (int row = 0; row < rewards.length; row++) {
        List<ActionWorth> plain = few.get(row);
        List<ActionWorth> worths = plain.isEmpty() ? plain : new ArrayList<>(plain.size());
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < rewards[row].length; i++) {
          double worth = rewards[row][i] + beyond[classes[row][i]];
          best = Math.max(best, worth);
          if (!plain.isEmpty()) {
            worths.add(new ActionWorth(plain.get(i).hash(), worth, plain.get(i).reward()));
          }
        }
        backups.add(new Backup(visits.get(row).numbers(), best, worths));
      }
      return backups;
    }
  }

  private record SampleKey(List<Distribution> laws, int count) {}

  private final ReadableModel<S, A> readable;
  private final Model<S, A> model;
  private final @Nullable Function<S, A> followed;
  private final RandomStream stream;
  private final Map<SampleKey, Outcomes[]> byLaw = new ConcurrentHashMap<>();
  private final Map<Long, Outcomes[]> bySource = new ConcurrentHashMap<>();

  /**
   * Starts with no samples.
   *
   * @param followed gives the one action of a policy that is to be valued; null for all actions
   */
  Backups(ReadableModel<S, A> readable, @Nullable Function<S, A> followed, RandomStream stream) {
    this.readable = readable;
    this.followed = followed;
    this.stream = stream;
    model = readable.model;
  }

  /** Returns all the outcomes of a source, or one of its fixed samples of any size. */
  IntFunction<Outcomes> samples(int source, int turn) {
    int like = readable.sources.representative(source);
    return count ->
        readable
            .sources
            .outcomes(source)
            .orElseGet(
                () ->
                    bySource
                        .computeIfAbsent((long) like << 32 | count, key -> sets(like, count))[
                        turn % SAMPLE_SETS]);
  }

  private Outcomes[] sets(int source, int count) {
    return byLaw.computeIfAbsent(
        new SampleKey(readable.sources.components(source), count),
        key ->
            IntStream.range(0, SAMPLE_SETS)
                .mapToObj(set -> Outcomes.sample(key.laws(), count, stream.child(set).generator()))
                .toArray(Outcomes[]::new));
  }

  /** Backs up the states that one path met at one step. */
  List<Backup> of(List<Visit<S>> visits, ValueFunction<S, A> values, int count) {
    Sheet sheet = new Sheet(visits);
    double[] beyond = new double[sheet.leaders.size()];
    for (int i = 0; i < beyond.length; i++) {
      Leader<S, A> leader = sheet.leaders.get(i);
      double mean =
          values.mean(
              leader.state(),
              leader.action(),
              samples(model.source(leader.state(), leader.action()), leader.path()),
              count);
      beyond[i] =
          Obligations.finite("The reward", mean, leader.state(), leader.action()) - leader.reward();
    }
    return sheet.backups(beyond);
  }

  /** Tries the two ends of a sample. Some training state is likely to show any dependence. */
  private boolean isCertain(S state, A action, int source, double reward) {
    IntFunction<Outcomes> samples = samples(source, 0);
    if (readable.branching.isPresent()) {
      boolean[] certain = {true};
      readable.visit(
          state,
          action,
          samples,
          16,
          (chance, own, next) -> certain[0] &= readable.sign * own == reward);
      return certain[0];
    }
    Outcomes outcomes = samples.apply(24);
    return readable.sign * model.reward(state, action, outcomes.draw(0)) == reward
        && readable.sign * model.reward(state, action, outcomes.draw(outcomes.size() - 1))
            == reward;
  }
}
