package org.dualbound.engine.method.endless;

import java.util.Arrays;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Transitions;

/**
 * Finds what to add to some values so that they become those of their best rows: a step of policy
 * iteration. It solves e - discount P e + c = d, with e zero at the start, by BiCGSTAB (van der
 * Vorst, 1992) after symmetric Gauss-Seidel. No bracket rests on its accuracy.
 */
final class PolicyCorrection {
  private static final int MOST_ITERATIONS = 300;

  /** The rows change after each correction, so more digits would be wasted. */
  private static final double REDUCTION = 3e-3;

  /** It keeps the equations solvable where the rows fall into several closed classes. */
  private static final double MOST_DISCOUNT = 1 - 1e-9;

  /**
   * The chosen rows without their own state and the start: first the entries below it, then those
   * above.
   */
  private final int[] first;

  private final int[] middle;
  private final int[] targets;
  private final double[] chances;
  private final double[] diagonal;
  private final int size;
  private int entries;

  PolicyCorrection(Transitions transitions, int[] choice, double discount) {
    size = choice.length;
    first = new int[size + 1];
    middle = new int[size];
    diagonal = new double[size];
    for (int state = 0; state < size; state++) {
      transitions.forEachEntry(state, choice[state], (target, chance) -> entries++);
    }
    targets = new int[entries];
    chances = new double[entries];
    entries = 0;
    double factor = Math.min(discount, MOST_DISCOUNT);
    for (int state = 0; state < size; state++) {
      int from = state;
      diagonal[from] = 1;
      transitions.forEachEntry(
          from,
          choice[from],
          (target, chance) -> add(target > 0 && target < from, target, factor * chance));
      middle[from] = entries;
      transitions.forEachEntry(
          from,
          choice[from],
          (target, chance) -> {
            add(target > from, target, factor * chance);
            diagonal[from] -= target == from && from > 0 ? factor * chance : 0;
          });
      first[from + 1] = entries;
    }
  }

  private void add(boolean wanted, int target, double chance) {
    if (wanted) {
      targets[entries] = target;
      chances[entries++] = chance;
    }
  }

  /** Returns the correction for these changes of a sweep, or zeros if none helps. */
  double[] solve(double[] changes, Budget budget) {
    double[] solution = new double[size];
    solution[0] = changes[0];
    double[] residual = Arrays.stream(changes).map(change -> change - changes[0]).toArray();
    double[] shadow = residual.clone();
    double[] direction = residual.clone();
    double[] moved = new double[size];
    double[] image = new double[size];
    double[] secondImage = new double[size];
    double[] best = solution.clone();
    double product = dot(residual, residual);
    double least = product;
    double wanted = REDUCTION * REDUCTION * product;
    for (int turn = 0;
        turn < MOST_ITERATIONS && least > wanted && Double.isFinite(product) && !budget.isSpent();
        turn++) {
      apply(direction, moved, image);
      double step = product / dot(shadow, image);
      move(step, moved, image, solution, residual);
      apply(residual, moved, secondImage);
      double damping =
          dot(secondImage, residual) / (dot(secondImage, secondImage) + Double.MIN_NORMAL);
      move(damping, moved, secondImage, solution, residual);
      double left = dot(residual, residual);
      if (left < least) {
        least = left;
        System.arraycopy(solution, 0, best, 0, size);
      }
      double later = dot(shadow, residual);
      double carried = later / product * step / damping;
      for (int i = 0; i < size; i++) {
        direction[i] = residual[i] + carried * (direction[i] - damping * image[i]);
      }
      product = later;
      budget.spend(8L * entries + 30L * size);
    }
    best[0] = 0;
    return best;
  }

  private void move(
      double step, double[] moved, double[] image, double[] solution, double[] residual) {
    for (int i = 0; i < size; i++) {
      solution[i] += step * moved[i];
      residual[i] -= step * image[i];
    }
  }

  /** Preconditions a vector, and multiplies the result by the matrix. The start's place holds c. */
  private void apply(double[] vector, double[] moved, double[] image) {
    for (int state = 1; state < size; state++) {
      moved[state] = (vector[state] + sum(first[state], middle[state], moved)) / diagonal[state];
    }
    for (int state = size - 1; state > 0; state--) {
      double above = sum(middle[state], first[state + 1], moved);
      image[state] = diagonal[state] * moved[state];
      moved[state] += above / diagonal[state];
    }
    moved[0] = vector[0];
    image[0] = moved[0] - sum(first[0], first[1], moved);
    for (int state = 1; state < size; state++) {
      image[state] += moved[0] - sum(first[state], middle[state], moved);
    }
  }

  private double sum(int from, int to, double[] values) {
    double sum = 0;
    for (int entry = from; entry < to; entry++) {
      sum += chances[entry] * values[targets[entry]];
    }
    return sum;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
