package org.dualbound.api;

import java.util.concurrent.ConcurrentHashMap;
import org.dualbound.api.noise.Draw;

/** The Q of a period model's own guess. It remembers the guesses as long as states recur. */
final class GuessedValue<X, A> implements Penalty<PeriodModel.At<X>, A> {
  private static final int MOST_REMEMBERED = 100_000;

  private final PeriodModel<X, A> model;

  /** The first period whose later rewards are taken as zero. */
  private final int myopicFrom;

  private final ConcurrentHashMap<PeriodModel.At<X>, Double> guesses = new ConcurrentHashMap<>();

  /** Threads may lose counts, which changes the speed and never a digit. */
  private int hits;

  private boolean remembers = true;

  GuessedValue(PeriodModel<X, A> model) {
    this.model = model;
    myopicFrom = guesses(model) ? model.sources().size() - 1 : 0;
  }

  private static boolean guesses(PeriodModel<?, ?> model) {
    try {
      return model.getClass().getMethod("valueAt", int.class, Object.class).getDeclaringClass()
          != PeriodModel.class;
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("Every period model has valueAt()", impossible);
    }
  }

  @Override
  public double continuation(PeriodModel.At<X> at, A action, Draw draw) {
    double reward = model.reward(at, action, draw);
    return at.period() >= myopicFrom
        ? reward
        : reward + model.discount(at, action) * guess(model.next(at, action, draw));
  }

  private double guess(PeriodModel.At<X> at) {
    Double known = remembers ? guesses.get(at) : null;
    if (known != null) {
      if (hits < MOST_REMEMBERED) {
        hits++;
      }
      return known;
    }
    double guess = model.valueAt(at.period(), at.state());
    if (remembers && guesses.size() < MOST_REMEMBERED) {
      guesses.put(at, guess);
    } else if (remembers && hits < MOST_REMEMBERED) {
      remembers = false;
      guesses.clear();
    }
    return guess;
  }
}
