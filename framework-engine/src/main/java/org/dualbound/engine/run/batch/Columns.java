package org.dualbound.engine.run.batch;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.plan.Lineup;

/**
 * The layout of the row of numbers that one path gives.
 *
 * @param guarantees the penalties that have one
 */
public record Columns(List<String> policies, List<String> penalties, List<String> guarantees) {
  /** The column of the path's weight. */
  public static final int WEIGHT = 0;

  public static Columns of(Lineup<?, ?, ?> lineup) {
    return new Columns(
        lineup.policyIds(),
        lineup.penaltyIds(),
        lineup.penalties().stream()
            .filter(penalty -> penalty.value().guarantee().isPresent())
            .map(Plugin::id)
            .toList());
  }

  public int reward(int policy) {
    return 1 + policy;
  }

  public int penalized(int policy, int penalty) {
    return reward(policies.size()) + policy * penalties.size() + penalty;
  }

  public int bound(int penalty) {
    return penalized(policies.size(), penalty);
  }

  /** Returns the column of the best known solution of an inner problem. */
  public int best(int penalty) {
    return bound(penalties.size() + penalty);
  }

  /** Returns the column that holds 1 if an inner problem was solved, and else 0. */
  public int solved(int penalty) {
    return best(penalties.size() + penalty);
  }

  public int guarantee(int index) {
    return solved(penalties.size() + index);
  }

  /** Marks a row as having no inner bound for a penalty. */
  public void blank(int penalty, double[] rows, int row) {
    rows[row + bound(penalty)] = Double.NaN;
    rows[row + best(penalty)] = Double.NaN;
    rows[row + solved(penalty)] = 0;
    int theorem = guarantees.indexOf(penalties.get(penalty));
    if (theorem >= 0) {
      rows[row + guarantee(theorem)] = Double.NaN;
    }
  }

  /** Returns the column of how far rounding may have moved a policy's reward. It has no name. */
  public int rewardRounding(int policy) {
    return guarantee(guarantees.size() + policy);
  }

  /** Returns the same for a penalty's charges and inner bound. */
  public int chargeRounding(int penalty) {
    return rewardRounding(policies.size() + penalty);
  }

  /** Copies the inner bound of one penalty to another that is the same. */
  void copy(int from, int to, double[] rows, int row) {
    rows[row + bound(to)] = rows[row + bound(from)];
    rows[row + best(to)] = rows[row + best(from)];
    rows[row + solved(to)] = rows[row + solved(from)];
    rows[row + chargeRounding(to)] = rows[row + chargeRounding(from)];
  }

  public int width() {
    return chargeRounding(penalties.size());
  }

  public List<String> names() {
    List<String> names = new ArrayList<>(List.of("weight"));
    policies.forEach(policy -> names.add("policy:" + policy));
    for (String policy : policies) {
      penalties.forEach(penalty -> names.add("penalized:" + policy + ":" + penalty));
    }
    for (String prefix : List.of("bound:", "best:", "solved:")) {
      penalties.forEach(penalty -> names.add(prefix + penalty));
    }
    guarantees.forEach(penalty -> names.add("guarantee:" + penalty));
    return List.copyOf(names);
  }
}
