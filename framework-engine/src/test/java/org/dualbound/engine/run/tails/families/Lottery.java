package org.dualbound.engine.run.tails.families;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;

/**
 * Buy a ticket at the start, or do not. Its prize depends on all the draws, and nearly all of its
 * mean lies on paths that a plain run would not meet. Everyone earns one besides. A ticket costs
 * next to nothing, so the bound with no penalty is tight and a limit has no slack to hide in.
 *
 * @param tally turns the period, the tally so far and a draw into the next tally
 * @param prize what the last tally pays
 * @param meanPrize the mean of that, in closed form
 */
public record Lottery(
    List<Distribution> sources, Step tally, DoubleUnaryOperator prize, double meanPrize)
    implements PeriodModel<Lottery.Ticket, Boolean> {
  private static final double PRICE = 1e-3;
  private static final Distribution NORMAL = Distributions.normal(0, 1);

  /** One step of the tally. */
  public interface Step {
    double next(int period, double tally, double draw);
  }

  /** Whether a ticket was bought, and its tally. */
  public record Ticket(boolean bought, double tally) {}

  /** The kinds of rare outcome. A seed picks the sizes and the chances. */
  public enum Kind {
    TWO_RARE_DRAWS,
    MANY_MILD_DRAWS,
    LOGNORMAL,
    THREE_IN_A_ROW,
    ONE_HIGH_ONE_LOW,
    RARE_MIDDLE_VALUE;

    public Lottery of(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int periods = random.nextInt(4, 11);
      int one = random.nextInt(periods);
      int other = (one + random.nextInt(1, periods)) % periods;
      double rare = random.nextDouble(0.001, 0.005);
      return switch (this) {
        case TWO_RARE_DRAWS ->
            jackpot(
                periods,
                Distributions.bernoulli(rare, 1),
                (period, hits, draw) -> hits + (period == one || period == other ? draw : 0),
                2,
                rare * rare);
        case MANY_MILD_DRAWS -> {
          Distribution sum = Distributions.gamma(3 * periods, 1);
          double chance = rare * rare;
          yield jackpot(
              3 * periods,
              Distributions.exponential(1),
              (period, total, draw) -> total + draw,
              sum.quantile(1 - chance),
              chance);
        }
        case LOGNORMAL -> {
          Distribution law = Distributions.lognormal(0, 2.5);
          yield new Lottery(
              Collections.nCopies(periods, law),
              (period, total, draw) -> total + draw,
              total -> total,
              periods * law.mean());
        }
        case THREE_IN_A_ROW -> {
          double high = 5 * rare;
          yield jackpot(
              4,
              Distributions.uniform(0, 1),
              (period, run, draw) -> run >= 3 ? run : draw > 1 - high ? run + 1 : 0,
              3,
              high * high * high * (2 - high));
        }
        case ONE_HIGH_ONE_LOW -> {
          double edge = NORMAL.quantile(rare);
          yield jackpot(
              periods,
              NORMAL,
              (period, hits, draw) ->
                  hits
                      + ((period == one && -draw < edge) || (period == other && draw < edge)
                          ? 1
                          : 0),
              2,
              rare * rare);
        }
        case RARE_MIDDLE_VALUE -> {
          double chance = rare * rare;
          Distribution law =
              Distributions.discrete(
                  new double[] {0, 1, 2}, new double[] {0.5, chance, 0.5 - chance});
          yield jackpot(
              periods,
              law,
              (period, hits, draw) -> hits + (period == one && draw == 1 ? 1 : 0),
              1,
              chance);
        }
      };
    }
  }

  /** Pays enough, when the tally reaches a mark, for a mean prize of one. */
  private static Lottery jackpot(
      int periods, Distribution law, Step tally, double mark, double chance) {
    return new Lottery(
        Collections.nCopies(periods, law), tally, last -> last >= mark ? 1 / chance : 0, 1);
  }

  /** Returns the optimum, which is to buy. */
  public double optimum() {
    return 1 + loss();
  }

  /** Returns what a policy that does not buy loses. */
  public double loss() {
    return meanPrize - PRICE;
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public Ticket initial() {
    return new Ticket(false, 0);
  }

  @Override
  public List<Boolean> actionsAt(int period, Ticket ticket) {
    return period == 0 ? List.of(false, true) : ticket.bought() ? List.of(true) : List.of();
  }

  @Override
  public double rewardAt(int period, Ticket ticket, Boolean hold, Draw draw) {
    if (period == 0) {
      return hold ? 1 - PRICE : 1;
    }
    return period == sources.size() - 1
        ? prize.applyAsDouble(nextAt(period, ticket, hold, draw).tally())
        : 0;
  }

  @Override
  public Ticket nextAt(int period, Ticket ticket, Boolean hold, Draw draw) {
    return hold ? new Ticket(true, tally.next(period, ticket.tally(), draw.value())) : ticket;
  }
}
