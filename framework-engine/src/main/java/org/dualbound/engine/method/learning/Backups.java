package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

/** Computes what each action of a training state is worth, by the value function so far. */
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

  private final ValueFunction<S, A> values;
  private final ReadableModel<S, A> readable;
  private final Model<S, A> model;
  private final int samples;
  private final RandomStream stream;
  private final Map<List<Distribution>, Outcomes[]> byLaw = new ConcurrentHashMap<>();
  private final AtomicReferenceArray<Outcomes @Nullable []> bySource;

  Backups(ValueFunction<S, A> values, int samples, RandomStream stream) {
    this.values = values;
    this.samples = samples;
    this.stream = stream;
    readable = values.readable;
    model = readable.model;
    bySource = new AtomicReferenceArray<>(readable.sources.count());
  }

  /** Returns all the outcomes of a source, or one of its fixed samples. */
  Outcomes outcomes(int source, int turn) {
    Optional<Outcomes> all = readable.sources.outcomes(source);
    if (all.isPresent()) {
      return all.get();
    }
    int like = readable.sources.representative(source);
    Outcomes[] sets = bySource.get(like);
    if (sets == null) {
      sets = sets(like);
      bySource.set(like, sets);
    }
    return sets[turn % SAMPLE_SETS];
  }

  private Outcomes[] sets(int source) {
    return byLaw.computeIfAbsent(
        readable.sources.components(source),
        laws ->
            IntStream.range(0, SAMPLE_SETS)
                .mapToObj(set -> Outcomes.sample(laws, samples, stream.child(set).generator()))
                .toArray(Outcomes[]::new));
  }

  /** Backs up the states that one path met at one step. Steps of a class share their mean. */
  List<Backup> of(List<Visit<S>> visits) {
    LongIndex classes = new LongIndex();
    double[] beyondReward = new double[16];
    List<Backup> backups = new ArrayList<>(visits.size());
    for (Visit<S> visit : visits) {
      S state = visit.state();
      List<A> actions = model.actions(state);
      List<ActionWorth> worths =
          actions.size() <= FEW_ACTIONS ? new ArrayList<>(actions.size()) : List.of();
      double best = Double.NEGATIVE_INFINITY;
      for (A action : actions) {
        int source = model.source(state, action);
        double reward = readable.sign * model.reward(state, action, readable.classes.base(source));
        int known = classes.size();
        boolean shared = readable.classes.areShared() && source != DecisionProcess.NO_SOURCE;
        int number = shared ? classes.add(readable.classes.of(state, action, source)) : known;
        if (number == known) {
          beyondReward =
              number < beyondReward.length ? beyondReward : Arrays.copyOf(beyondReward, 2 * number);
          beyondReward[number] = mean(state, action, outcomes(source, visit.path())) - reward;
        }
        double worth =
            Obligations.finite("The reward", reward + beyondReward[number], state, action);
        best = Math.max(best, worth);
        if (actions.size() <= FEW_ACTIONS) {
          worths.add(
              new ActionWorth(
                  StateReader.hash(action),
                  worth,
                  isCertain(state, action, source, reward) ? reward : Double.NaN));
        }
      }
      backups.add(new Backup(visit.numbers(), best, worths));
    }
    return backups;
  }

  double mean(S state, A action, Outcomes outcomes) {
    double sum = 0;
    for (int i = 0; i < outcomes.size(); i++) {
      sum += outcomes.weight(i) * values.continuation(state, action, outcomes.draw(i));
    }
    return sum;
  }

  /** Tries the two ends of the sample. Some training state is likely to show any dependence. */
  private boolean isCertain(S state, A action, int source, double reward) {
    Outcomes outcomes = outcomes(source, 0);
    return readable.sign * model.reward(state, action, outcomes.draw(0)) == reward
        && readable.sign * model.reward(state, action, outcomes.draw(outcomes.size() - 1))
            == reward;
  }
}
