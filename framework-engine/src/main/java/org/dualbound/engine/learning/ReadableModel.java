package org.dualbound.engine.learning;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Model;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.generic.Overrides;
import org.dualbound.engine.generic.StepClasses;
import org.dualbound.engine.paths.Sources;
import org.jspecify.annotations.Nullable;

/** A model whose states can be read as numbers, and whose steps are sorted into classes. */
final class ReadableModel<S, A> {
  /** Each thread's readings: of the state being valued, and of whatever is hashed meanwhile. */
  private static final ThreadLocal<Reading[]> READINGS =
      ThreadLocal.withInitial(() -> new Reading[] {new Reading(), new Reading()});

  final Model<S, A> model;
  final Sources sources;
  final int sign;
  final StepClasses<S, A> classes;
  private final boolean hasFeatures;
  private final @Nullable ToDoubleFunction<S> guess;

  ReadableModel(Model<S, A> model, Sources sources) {
    this.model = model;
    this.sources = sources;
    sign = model.sense().sign();
    hasFeatures = Overrides.declarer(model.getClass(), "featuresOf", Object.class) != Model.class;
    guess = model instanceof PeriodModel<?, ?> periods && guesses(model) ? guessOf(periods) : null;
    classes = new StepClasses<>(model, sources, this::effect);
  }

  /** Returns whether the model is a period model with a guess at its value. */
  static boolean guesses(Model<?, ?> model) {
    return model instanceof PeriodModel<?, ?>
        && Overrides.declarer(model.getClass(), "valueAt", int.class, Object.class)
            != PeriodModel.class;
  }

  @SuppressWarnings("unchecked") // A period model's states are of this type.
  private <X> ToDoubleFunction<S> guessOf(PeriodModel<X, ?> periods) {
    return state ->
        periods.valueAt(((PeriodModel.At<X>) state).period(), ((PeriodModel.At<X>) state).state());
  }

  /** Returns whether a path's end must be ruled out before the author's code sees a state. */
  boolean readsAuthorsNumbers() {
    return hasFeatures || guess != null;
  }

  /** Reads a state. The result is good until the thread reads another. */
  Reading read(S state) {
    Reading reading = READINGS.get()[0];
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

  /** Returns a hash of a state or an action that is the same on every machine. */
  static long hash(Object value) {
    Reading reading = READINGS.get()[1];
    reading.reset(false);
    StateReader.read(reading, value);
    return reading.hash();
  }

  /** Takes a step with a random draw. */
  S step(S state, A action, RandomGenerator random) {
    int source = model.source(state, action);
    return model.next(
        state,
        action,
        source == DecisionProcess.NO_SOURCE
            ? Draw.EMPTY
            : model.sources().get(source).draw(random));
  }

  /** Returns the reward of a step at a typical draw. */
  double baseReward(S state, A action) {
    return model.reward(state, action, classes.base(model.source(state, action)));
  }

  /** Whatever the value function, Q moves alike if the next state and the reward's change do. */
  private long effect(S state, A action, Draw base, Draw draw) {
    return hash(model.next(state, action, draw))
        + StepClasses.difference(
            model.reward(state, action, draw), model.reward(state, action, base))
        + 31 * Double.doubleToRawLongBits(model.discount(state, action));
  }
}
