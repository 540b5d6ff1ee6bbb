package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.LongIndex;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.run.paths.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the states to fit on. Their paths scatter more widely than real ones, since the clairvoyant
 * goes wherever the fit is poor.
 */
final class TrainingStates<S, A> {
  private static final Distribution NORMAL = Distributions.normal(0, 1);
  private static final int MOST_STEPS = 100_000;
  private static final int LONGEST_WALK = 200;

  /** Normal scores are stretched by up to one plus this, and by less in many dimensions. */
  private static final double STRETCH = 1.0;

  /** The farthest normal score, beyond which a model need not work. */
  private static final double FARTHEST = 4.5;

  /**
   * What one path met.
   *
   * @param visits the states in which something is left to do, by rising step
   * @param ends some states in which the path had ended
   * @param moves how many actions the visits offer
   * @param classes how many nested means they need
   */
  record Trail<S>(List<Visit<S>> visits, List<S> ends, long moves, long classes) {}

  private final ReadableModel<S, A> readable;
  private final Model<S, A> model;
  private final RandomStream stream;

  /** The steps at which a walk ends, if the model does not. */
  final int length;

  TrainingStates(ReadableModel<S, A> readable, RandomStream stream) {
    this.readable = readable;
    this.stream = stream;
    model = readable.model;
    length =
        readable
            .sources
            .truncation()
            .map(end -> (int) Math.min(LONGEST_WALK, 3 / (1 - end.discount())))
            .orElse(Integer.MAX_VALUE);
  }

  /** Takes every action on a path, or returns nothing if some step then has too many. */
  Optional<Trail<S>> allReachable(int path, int mostMoves) {
    Draws draws = new Draws(path);
    List<Visit<S>> visits = new ArrayList<>();
    List<S> ends = new ArrayList<>();
    long moves = 0;
    long reachedCount = 0;
    Set<S> states = Set.of(model.start());
    for (int step = 0; !states.isEmpty() && step < length; step++) {
      Set<S> reached = new LinkedHashSet<>();
      int own = 0;
      for (S state : states) {
        List<A> actions = offered(state, path, step, visits, ends);
        own += actions.size();
        if (own > mostMoves) {
          return Optional.empty();
        }
        actions.forEach(action -> reached.add(draws.next(state, action)));
      }
      moves += own;
      reachedCount += reached.size();
      states = reached;
    }
    return Optional.of(
        new Trail<>(visits, ends, moves, readable.sharesMeans() ? reachedCount : moves));
  }

  /**
   * Takes one action at each step. Without a guide, or now and then with one, it is random: half of
   * the paths lean to one part of the list, as a steady habit would.
   */
  Trail<S> walk(int path, @Nullable Function<S, A> guide) {
    Draws draws = new Draws(path);
    RandomGenerator random = draws.random;
    double habit = random.nextBoolean() ? random.nextDouble() : Double.NaN;
    double straying = guide == null ? 1 : random.nextDouble(0.5);
    List<Visit<S>> visits = new ArrayList<>();
    List<S> ends = new ArrayList<>();
    long moves = 0;
    S state = model.start();
    for (int step = 0; ; step++) {
      S here = state;
      List<A> actions = offered(here, path, step, visits, ends);
      if (actions.isEmpty() || step == length) {
        return new Trail<>(visits, ends, moves, moves);
      }
      moves += actions.size();
      double place = Double.isNaN(habit) || random.nextInt(3) == 0 ? random.nextDouble() : habit;
      A action =
          guide == null || actions.size() == 1 || random.nextDouble() < straying
              ? actions.get((int) (place * actions.size()))
              : guide.apply(here);
      state = draws.next(here, action);
      if (model.isFinal(state)) {
        ends.add(state);
        // Late steps need training states too, so a path goes on if any action lets it.
        state =
            StepClasses.some(actions, 4, random).stream()
                .map(other -> draws.next(here, other))
                .filter(next -> !model.isFinal(next))
                .findFirst()
                .orElse(state);
      }
    }
  }

  /**
   * Returns every state that the start of a model with no last period leads to, if they are few. It
   * comes as two paths, so that each state is seen to recur.
   */
  Optional<List<Trail<S>>> closure(Backups<S, A> backups, int mostStates, double mostMoves) {
    StateIndex<S> met = new StateIndex<>();
    met.add(model.start());
    List<Visit<S>> visits = new ArrayList<>();
    List<S> ends = new ArrayList<>();
    LongIndex classes = new LongIndex();
    long moves = 0;
    for (int next = 0; next < met.size(); next++) {
      S state = met.state(next);
      for (A action : offered(state, 0, 0, visits, ends)) {
        int source = model.source(state, action);
        int known = classes.size();
        if (classes.add(
                readable.sharesMeans()
                    ? readable.classes.of(state, action, source)
                    : RandomStream.mix(moves))
            == known) {
          readable.visit(
              state,
              action,
              backups.samples(source, known),
              64,
              (chance, reward, reached) -> met.add(readable.standing(reached)));
        }
        moves++;
      }
      if (met.size() > mostStates || moves > mostMoves) {
        return Optional.empty();
      }
    }
    List<Visit<S>> again =
        visits.stream()
            .map(visit -> new Visit<>(visit.state(), 1, 0, visit.shape(), visit.numbers()))
            .toList();
    return Optional.of(
        List.of(new Trail<>(visits, ends, moves, classes.size()), new Trail<>(again, ends, 0, 0)));
  }

  private List<A> offered(S state, int path, int step, List<Visit<S>> visits, List<S> ends) {
    if (step == MOST_STEPS) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "A value function is fitted for at most %,d steps a path. Use fewer periods.",
              MOST_STEPS));
    }
    List<A> actions = model.actions(state);
    if (actions.isEmpty()) {
      ends.add(state);
    } else {
      Reading reading = readable.read(state);
      visits.add(
          new Visit<>(
              state, path, step, reading.shape, Arrays.copyOf(reading.numbers, reading.count)));
    }
    return actions;
  }

  /** One path's draws, each made when it is first revealed. */
  private final class Draws {
    final RandomGenerator random;
    private final double stretch;
    private final Map<Integer, Draw> drawn = new HashMap<>();

    Draws(int path) {
      random = stream.child(path).generator();
      stretch = path % 2 == 0 ? 0 : STRETCH * random.nextDouble();
    }

    S next(S state, A action) {
      int source = readable.sources.checked(model.source(state, action));
      return model.next(
          state,
          action,
          source == DecisionProcess.NO_SOURCE
              ? Draw.EMPTY
              : drawn.computeIfAbsent(source, this::draw));
    }

    private Draw draw(int source) {
      List<Distribution> laws = readable.sources.components(source);
      double factor = 1 + stretch / Math.sqrt(laws.size());
      double[] values = new double[laws.size()];
      for (int i = 0; i < values.length; i++) {
        double score = Math.max(-FARTHEST, Math.min(FARTHEST, factor * NORMAL.sample(random)));
        values[i] = laws.get(i).quantile(NORMAL.cdf(score));
      }
      return Draw.of(values);
    }
  }
}
