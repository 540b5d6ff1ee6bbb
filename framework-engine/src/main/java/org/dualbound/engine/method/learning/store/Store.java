package org.dualbound.engine.method.learning.store;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Objects;
import org.dualbound.api.Clock;
import org.dualbound.api.Draws;
import org.dualbound.api.StoreModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.steps.Stepper;
import org.dualbound.engine.run.paths.Sources;

/** A store model on arrays: its levels in each period, and its market. Values are earnings. */
final class Store<M, L, A> {
  final StoreModel<M, L, A> model;
  final Sources sources;
  final int periods;
  final double discount;
  final List<Levels<L, A>> levels;
  private final Stepper<?, ?> stepper;
  private final int mostLevels;
  private final int mostActions;

  Store(StoreModel<M, L, A> model, Structure<?, ?, ?> structure, RunClock clock) {
    this.model = model;
    sources = structure.sources();
    stepper = structure.stepper().orElseThrow();
    periods = model.horizon().periods().orElseThrow();
    discount = model.horizon().discount();
    levels = Levels.of(model, stepper, clock);
    mostLevels = levels.stream().mapToInt(Levels::size).max().orElseThrow();
    mostActions = levels.stream().mapToInt(own -> own.actions.size()).max().orElseThrow();
  }

  M next(int period, M market, Draw draw) {
    return Objects.requireNonNull(
        model.nextMarket(stepper.draws(period, draw), market), "nextMarket() returned null");
  }

  /**
   * Returns the next market if every draw comes out at its mean, and every choice at its likeliest.
   */
  M expected(int period, M market) {
    return model.nextMarket(new MeanDraws(clock(period)), market);
  }

  private record MeanDraws(Clock clock) implements Draws {
    @Override
    public int period() {
      return clock.period();
    }

    @Override
    public boolean isLast() {
      return clock.isLast();
    }

    @Override
    public double draw(Distribution law) {
      return law.mean();
    }

    @Override
    public boolean happens(double chance) {
      return chance > 0.5;
    }

    @Override
    public int choose(double... chances) {
      return Doubles.indexOf(chances, Doubles.max(chances));
    }
  }

  Clock clock(int period) {
    return stepper.draws(period, Draw.EMPTY);
  }

  /** Returns the moves of one path. */
  long moves() {
    return levels.stream().mapToLong(Levels::moves).sum();
  }

  /** Returns the levels of all periods. */
  long levelCount() {
    return levels.stream().mapToLong(Levels::size).sum();
  }

  /** Returns an array with room for the levels of any period. */
  double[] newValues() {
    return new double[mostLevels];
  }

  /** Takes steps of the recursion over all levels. One thread uses it. */
  final class Recursion {
    private final double[] ofActions = new double[mostActions];
    private final double[] ofLevels = newValues();
    private final double outward;

    /**
     * Makes room for any period.
     *
     * @param outward the share by which each earning is raised, so that rounding cannot lower a sum
     */
    Recursion(double outward) {
      this.outward = outward;
    }

    /**
     * Writes each level's value in a market, given the discounted value of each level that follows.
     */
    void step(int period, M market, double[] following, double[] into) {
      Levels<L, A> own = levels.get(period);
      Clock clock = clock(period);
      for (int i = 0; i < own.actions.size(); i++) {
        double earned =
            Obligations.finite(
                "What it earns",
                model.earns(clock, market, own.actions.get(i)),
                market,
                own.actions.get(i));
        ofActions[i] = earned + outward * Math.abs(earned);
      }
      for (int place = 0; place < own.size(); place++) {
        double earned =
            Obligations.finite(
                "What it earns",
                model.earnsAt(clock, market, own.levels.get(place)),
                market,
                "of staying");
        ofLevels[place] = earned + outward * Math.abs(earned);
      }
      own.best(ofActions, ofLevels, following, into);
    }
  }

  /**
   * Returns whether it has so few moves that finer functions and twice the samples take only
   * seconds.
   */
  boolean isSmall() {
    return moves() <= 3000;
  }
}
