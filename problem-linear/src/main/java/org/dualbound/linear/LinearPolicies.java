package org.dualbound.linear;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.api.plugin.Training;
import org.dualbound.linear.cuts.CutTrainer;
import org.dualbound.linear.cuts.Lattice;
import org.dualbound.linear.cuts.StageValues;

/**
 * Makes the policies and the bound that every run of a linear model has. Each takes the generator
 * that a provider is handed, or one of your own.
 */
public final class LinearPolicies {
  /**
   * A period that is built and solved from nothing costs about this many solves among like ones.
   */
  static final int COLD_SOLVES = 6;

  /**
   * Parts of the work that one fit may take, which is half of a run. No general method spends any
   * here.
   */
  private static final double POLICY_SHARE = 0.6;

  private static final double MEAN_SHARE = 0.05;
  private static final double LISTS_SHARE = 1.5;
  private static final double PATHS_SHARE = 0.6;
  private static final double PATHS_SHARE_BESIDE_LISTS = 1.6;

  /** With fewer, Student's quantile grows fast; with more, each list is shorter. */
  private static final int REPLICATIONS = 8;

  /** The fits take turns, so that they are alike wherever the clock stops them. */
  private static final int TURNS = 50;

  /**
   * Lists are as long as lets a fit follow about this many paths for each state. On Brazil, 45 left
   * the bound 2.5% lower.
   */
  private static final int PATHS_PER_STOCK = 130;

  /** The pivots' work of a solve among like ones, with its proof and its cuts. */
  private static final int WARM_PIVOTS = 12;

  /** On an inventory with one draw, longer lists cost the fit more than they gained. */
  private static final int OUTCOMES_PER_DRAW = 64;

  private static final int SHORTEST_LIST = 8;
  private static final int LONGEST_LIST = 512;

  /**
   * On a large tree, a bound gives up this share so that the solver's tolerance cannot let a path
   * pass it.
   */
  private static final double MARGIN = 1e-7;

  /**
   * The policy's cuts, and the bounds on the cost from short lists of a length, if any are needed.
   */
  private record CutFit(StageValues.Saved cuts, List<Double> costs, int length) {}

  private LinearPolicies() {}

  /** Returns the policy {@code cuts}. */
  public static ValuedPolicy<Situation, Amounts> cuts(LinearModel model, RandomGenerator training) {
    StageGraph graph = StageGraph.of(model);
    return new CutPolicy(
        graph,
        new StageValues(graph.listed, fit(graph, Training.of(training)).cuts()),
        "Solves each period with cuts for the periods after it.");
  }

  /**
   * Returns the policy {@code mean-plan}, or throws {@link LimitException} if the mean periods have
   * no plan.
   */
  public static ValuedPolicy<Situation, Amounts> meanPlan(
      LinearModel model, RandomGenerator training) {
    StageGraph graph = StageGraph.of(model);
    Training run = Training.of(training);
    MeanFit fit =
        run.stored(
            "mean plan",
            MeanFit.class,
            random -> {
              Lattice full = graph.shortLists(LONGEST_LIST / 4, random);
              try {
                return new MeanFit(
                    new CutTrainer(graph.means(full), full, run)
                        .train(
                            MEAN_SHARE * run.work(),
                            random,
                            done -> run.proceed("Planning on mean values", done)));
              } catch (LimitException refusal) {
                throw refusal;
              } catch (InputException fault) {
                throw new LimitException("There is no plan on mean values. " + fault.getMessage());
              }
            });
    return new CutPolicy(
        graph,
        new StageValues(graph.listed, fit.cuts()),
        "Solves each period as if all later draws took their mean values.");
  }

  private record MeanFit(StageValues.Saved cuts) {}

  /** Returns the penalty {@code cuts}, with its bound. */
  public static Penalty<Situation, Amounts> bound(LinearModel model, RandomGenerator training) {
    StageGraph graph = StageGraph.of(model);
    Training run = Training.of(training);
    CutFit fit = fit(graph, run);
    List<Double> costs;
    if (graph.unlisted() == 0) {
      double cost = new StageValues(graph.listed, fit.cuts()).pool(0).height(graph.listed.start());
      costs = List.of(cost - (graph.listed.isSmall() ? 0 : MARGIN * Math.abs(cost)));
    } else {

      run.note(
          "The bound 'cuts' is the mean of %d fits, each told a list of %d outcomes for every period. A large gain that is too rare for those lists would be missed."
              .formatted(fit.costs().size(), fit.length()));
      costs = fit.costs();
    }
    return new CutPenalty(
        graph,
        fit.cuts(),
        costs,
        (graph.unlisted() == 0 ? PATHS_SHARE : PATHS_SHARE_BESIDE_LISTS) * run.work());
  }

  private static CutFit fit(StageGraph graph, Training run) {
    return run.stored("cuts", CutFit.class, random -> train(graph, run, random));
  }

  /** One fit serves finite lists. Short lists take several, whose mean gives the policy. */
  private static CutFit train(StageGraph graph, Training run, RandomGenerator random) {
    int count = graph.unlisted() > 0 ? REPLICATIONS : 1;
    double work = (count > 1 ? LISTS_SHARE : POLICY_SHARE) * run.work() / count;
    int length = listLength(graph, work);
    List<CutTrainer> fits =
        Stream.generate(() -> graph.shortLists(length, random))
            .limit(count)
            .map(lists -> new CutTrainer(lists, lists, run))
            .toList();
    List<SplittableRandom> streams = random.longs(count).mapToObj(SplittableRandom::new).toList();
    for (int turn = 1; turn <= TURNS; turn++) {
      double share = (double) turn / TURNS;
      for (int i = 0; i < count; i++) {
        fits.get(i)
            .advanceTo(share, work, streams.get(i), done -> run.proceed("Making cuts", share));
      }
    }
    return count == 1
        ? new CutFit(fits.get(0).saved(), List.of(), length)
        : new CutFit(CutTrainer.mean(fits), fits.stream().map(CutTrainer::bound).toList(), length);
  }

  private static int listLength(StageGraph graph, double work) {
    double length =
        work
            / (PATHS_PER_STOCK
                * (1.0 + graph.listed.stocks().size())
                * WARM_PIVOTS
                * graph.unlistedWork());
    return Integer.highestOneBit(
        (int)
            Math.max(
                SHORTEST_LIST,
                Math.min(Math.min(LONGEST_LIST, OUTCOMES_PER_DRAW * graph.mostDraws()), length)));
  }
}
