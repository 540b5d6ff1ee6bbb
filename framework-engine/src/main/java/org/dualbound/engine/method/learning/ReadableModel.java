package org.dualbound.engine.method.learning;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.Model;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.load.Structure;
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
  private final boolean hasFeatures;
  private final @Nullable ToDoubleFunction<S> guess;

  ReadableModel(Structure<S, ?, A> structure) {
    model = structure.observable().orElseThrow();
    sources = structure.sources();
    sign = model.sense().sign();
    hasFeatures =
        structure.steps().stream().anyMatch(step -> model.featuresOf(step.state()).length > 0);
    guess = structure.guess().orElse(null);
    classes = new StepClasses<>(model, sources, this::effect);
  }

  /** Returns whether a path's end must be ruled out before the author's code sees a state. */
  boolean readsAuthorsNumbers() {
    return hasFeatures || guess != null;
  }

  /** Reads a state. The result is good until the thread reads another. */
  Reading read(S state) {
    Reading reading = READINGS.get();
    reading.reset(!hasFeatures);
    StateReader.read(reading, state);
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
