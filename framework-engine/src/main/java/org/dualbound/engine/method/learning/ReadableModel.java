package org.dualbound.engine.method.learning;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Model;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Branching;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.load.Purity;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.Sources;
import org.jspecify.annotations.Nullable;

/** A model whose states can be read as numbers, and whose steps are sorted into classes. */
final class ReadableModel<S, A> {
  /** Each thread's reading of the state being valued. */
  private static final ThreadLocal<Reading> READINGS = ThreadLocal.withInitial(Reading::new);

  final Model<S, A> model;
  final Sources sources;
  final int sign;
  final StepClasses<S, A> classes;
  final Optional<Branching<S, A>> branching;

  /** About how many outcomes a mean by {@link #branching} takes; zero if there is none. */
  final int branches;

  private final Structure<S, ?, A> structure;
  private final boolean hasFeatures;
  private final @Nullable ToDoubleFunction<S> guess;

  ReadableModel(Structure<S, ?, A> structure) {
    model = structure.observable().orElseThrow();
    sources = structure.sources();
    sign = model.sense().sign();
    hasFeatures =
        structure.steps().stream().anyMatch(step -> model.featuresOf(step.state()).length > 0);
    guess = structure.guess().orElse(null);
    this.structure = structure;
    branching = structure.branching();
    classes = new StepClasses<>(model, sources, this::effect);
    branches = branching.map(this::countBranches).orElse(0);
  }

  private int countBranches(Branching<S, A> own) {
    RandomGenerator random = new SplittableRandom(0);
    var tried = StepClasses.some(structure.steps(), 20, random);
    int[] count = {0};
    for (Purity.Step<S, A> step : tried) {
      int source = model.source(step.state(), step.action());
      Dynamics.Branches<S> counter = (chance, reward, next) -> count[0]++;
      if (source != DecisionProcess.NO_SOURCE && !own.list(step.state(), step.action(), counter)) {
        own.sample(
            step.state(),
            step.action(),
            size -> Outcomes.sample(sources.components(source), size, random),
            32,
            counter);
      }
    }
    return 1 + count[0] / Math.max(1, tried.size());
  }

  /**
   * Returns whether steps that seem alike may share a mean. With their own branches, they need not.
   */
  boolean sharesMeans() {
    return branching.isEmpty() && classes.areShared();
  }

  /** Returns a state that has the same value. With no last period, that leaves the period out. */
  S standing(S state) {
    return sources.isEndless() ? structure.timeless(state) : state;
  }

  /**
   * Gives a step's outcomes with their rewards: all of them if it can, and else an unbiased sample.
   */
  void visit(
      S state, A action, IntFunction<Outcomes> samples, int count, Dynamics.Branches<S> into) {
    if (branching.isEmpty() || model.source(state, action) == DecisionProcess.NO_SOURCE) {
      Outcomes plain = samples.apply(count);
      for (int i = 0; i < plain.size(); i++) {
        into.add(
            plain.weight(i),
            model.reward(state, action, plain.draw(i)),
            model.next(state, action, plain.draw(i)));
      }
    } else if (!branching.get().isFinite()
        || !branching.get().list(state, action, (chance, reward, next) -> {})) {
      branching.get().sample(state, action, samples, count, into);
    } else {
      var unused = branching.get().list(state, action, into);
    }
  }

  /** Returns whether a path's end must be ruled out before the author's code sees a state. */
  boolean readsAuthorsNumbers() {
    return hasFeatures || guess != null;
  }

  /** Reads a state. The result is good until the thread reads another. */
  Reading read(S state) {
    Reading reading = READINGS.get();
    reading.reset(!hasFeatures);
    StateReader.read(reading, sources.isEndless() ? ((At<?>) state).state() : state);
    if (hasFeatures) {
      double[] features = model.featuresOf(state);
      reading.count =
          Math.max(0, Math.min(reading.count, Reading.MOST_NUMBERS - 1 - features.length));
      reading.mark(features.length);
      for (double feature : features) {
        reading.add(feature, Reading.Origin.FEATURE);
      }
    }
    if (guess != null) {
      reading.add(guess.applyAsDouble(state), Reading.Origin.GUESS);
    }
    return reading;
  }

  /** Takes a step with a random draw. */
  S step(S state, A action, RandomGenerator random) {
    return model.next(state, action, sources.sample(model.source(state, action), random));
  }

  /** Returns the reward of a step at a typical draw. */
  double baseReward(S state, A action) {
    return model.reward(state, action, classes.base(model.source(state, action)));
  }

  /** Whatever the value function, Q moves alike if the next state and the reward's change do. */
  private long effect(S state, A action, Draw base, Draw draw) {
    return StateReader.hash(model.next(state, action, draw))
        + StepClasses.difference(
            model.reward(state, action, draw), model.reward(state, action, base))
        + 31 * Double.doubleToRawLongBits(model.discount(state, action));
  }
}
