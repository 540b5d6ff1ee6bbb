package org.dualbound.search.bound;

import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.search.SearchModel;
import org.dualbound.search.policy.ReservationPrices;

/**
 * Depth-first search over the clairvoyant's actions, pruned by {@link ReservationPrices#limit}.
 * Alternatives are ranked by falling reward, and a node is two sets of ranks: those explored and
 * those selected. A node that is left unsearched, for tolerance or effort, leaves its limit in the
 * proven bound.
 */
final class BranchAndBound implements InnerSolver {
  /** Sets of ranks are the bits of a long. */
  static final int MOST_DRAWS = Long.SIZE;

  private final SearchModel model;
  private final ReservationPrices prices;
  private final PricePenalty penalty;
  private final boolean inOrder;
  private final double tolerance;
  private final long effort;
  private final VisitedNodes visited;
  private final int[] alternativeAt;
  private final int[] rankOf;
  private final double[] rewards;
  private final double[] unselected;
  private final int[] exploredOfType;
  private long nodes;
  private double best;
  private double unsearched;

  BranchAndBound(
      SearchModel model,
      ReservationPrices prices,
      PricePenalty penalty,
      boolean inOrder,
      double tolerance,
      long effort) {
    this.model = model;
    this.prices = prices;
    this.penalty = penalty;
    this.inOrder = inOrder;
    this.tolerance = tolerance;
    this.effort = effort;
    int draws = model.sources().size();
    visited = new VisitedNodes(effort);
    alternativeAt = new int[draws];
    rankOf = new int[draws];
    rewards = new double[draws];
    unselected = new double[model.capacity()];
    exploredOfType = new int[model.types().size()];
  }

  @Override
  public InnerResult solve(double[] path) {
    rank(path);
    visited.clear();
    nodes = 0;
    best = 0;
    unsearched = 0;
    search(0, 0, 0, Double.POSITIVE_INFINITY);
    return new InnerResult(best, Math.max(best, unsearched));
  }

  private void rank(double[] path) {
    for (int alternative = 0; alternative < rewards.length; alternative++) {
      int rank = alternative;
      for (; rank > 0 && rewards[rank - 1] < path[alternative]; rank--) {
        rewards[rank] = rewards[rank - 1];
        alternativeAt[rank] = alternativeAt[rank - 1];
      }
      rewards[rank] = path[alternative];
      alternativeAt[rank] = alternative;
    }
    for (int rank = 0; rank < rewards.length; rank++) {
      rankOf[alternativeAt[rank]] = rank;
    }
  }

  private void search(long explored, long selected, double value, double parentLimit) {
    int period = Long.bitCount(explored);
    int capacity = model.capacity() - Long.bitCount(selected);
    double presentValue = model.presentValue(period);
    long kept = explored & ~selected;
    double keptTotal = 0;
    double keptExcess = 0;
    long rest = kept;
    for (int unit = capacity; unit > 0 && rest != 0; unit--, rest &= rest - 1) {
      double reward = rewards[Long.numberOfTrailingZeros(rest)];
      keptTotal += reward;
      keptExcess += Math.max(0, reward - prices.price(period, unit));
    }
    best = Math.max(best, value + presentValue * keptTotal);
    if (capacity == 0 || period == model.alternatives()) {
      return;
    }
    rest = ~selected;
    for (int i = 0; i < capacity; i++, rest &= rest - 1) {
      unselected[i] = rewards[Long.numberOfTrailingZeros(rest)];
    }
    double ownLimit =
        value + presentValue * keptExcess + prices.limit(period, capacity, unselected);
    double limit = Math.min(parentLimit, ownLimit);
    if (isSettled(limit) || !visited.improves(explored, selected, value)) {
      return;
    }
    nodes++;
    long top = Long.lowestOneBit(kept);
    double topReward = kept == 0 ? 0 : rewards[Long.numberOfTrailingZeros(kept)];
    boolean selectFirst = kept != 0 && topReward >= prices.price(period, capacity);
    if (selectFirst) {
      search(explored, selected | top, value + presentValue * topReward, limit);
    }
    exploreEach(explored, selected, value, limit);
    if (kept != 0 && !selectFirst) {
      search(explored, selected | top, value + presentValue * topReward, limit);
    }
  }

  /** Returns whether to leave a node unsearched. Rounding error alone is not worth a search. */
  private boolean isSettled(double limit) {
    if (limit - best <= Math.max(tolerance, 1e-14) * limit || nodes >= effort) {
      unsearched = Math.max(unsearched, limit);
      return true;
    }
    return false;
  }

  private void exploreEach(long explored, long selected, double value, double limit) {
    if (inOrder) {
      int types = exploredOfType.length;
      int first = prices.type(Long.bitCount(explored), model.capacity() - Long.bitCount(selected));
      for (int i = 0; i < types; i++) {
        int type = (first + i) % types;
        int rank = rankOf[type * model.alternatives() + exploredOfType[type]++];
        explore(rank, explored, selected, value, limit);
        exploredOfType[type]--;
      }
      return;
    }
    for (int rank = 0; rank < rewards.length; rank++) {
      if ((explored >>> rank & 1) == 0 && !hasUnexploredTwin(rank, explored)) {
        explore(rank, explored, selected, value, limit);
      }
    }
  }

  private boolean hasUnexploredTwin(int rank, long explored) {
    return rank > 0
        && (explored >>> (rank - 1) & 1) == 0
        && rewards[rank - 1] == rewards[rank]
        && model.typeOf(alternativeAt[rank - 1]) == model.typeOf(alternativeAt[rank]);
  }

  private void explore(int rank, long explored, long selected, double value, double limit) {
    int period = Long.bitCount(explored);
    int type = model.typeOf(alternativeAt[rank]);
    double cost = model.presentValue(period) * model.types().get(type).cost();
    double charge =
        penalty.charge(period, model.capacity() - Long.bitCount(selected), type, rewards[rank]);
    search(explored | 1L << rank, selected, value - cost - charge, limit);
  }
}
