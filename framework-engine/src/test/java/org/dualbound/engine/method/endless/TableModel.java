package org.dualbound.engine.method.endless;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;

/** A random model with two actions and rewards from 0 to 10, and its solution by linear algebra. */
final class TableModel implements StationaryModel<Integer, Integer> {
  private static final double[] CHANCES = {0.5, 0.3, 0.2};

  enum Shape {
    /** The last outcome returns to the start, so every policy has one closed class. */
    MIXING,
    /** Every step moves on to the next of three groups of states. */
    PERIODIC,
    /** The start leads to the even and the odd states, which never meet. */
    SPLIT,
    ANY
  }

  private final int size;
  private final Sense sense;
  private final Horizon horizon;
  private final int[][][] next;
  private final double[][][] rewards;
  private Bracket range = Bracket.UNKNOWN;

  /** The size is a multiple of three. */
  TableModel(RandomGenerator random, int size, Shape shape, Horizon horizon) {
    this.size = size;
    this.horizon = horizon;
    sense = random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE;
    next = new int[size][2][3];
    rewards = new double[size][2][3];
    for (int state = 0; state < size; state++) {
      for (int cell = 0; cell < 6; cell++) {
        int outcome = cell % 3;
        int parity = (state == 0 ? outcome : state) % 2;
        next[state][cell / 3][outcome] =
            switch (shape) {
              case MIXING -> outcome == 2 ? 0 : random.nextInt(size);
              case PERIODIC -> 3 * random.nextInt(size / 3) + (state + 1) % 3;
              case SPLIT -> 2 - parity + 2 * random.nextInt((size - 1) / 2);
              case ANY -> random.nextInt(size);
            };
        rewards[state][cell / 3][outcome] = random.nextDouble(10);
      }
    }
  }

  TableModel declaring(Bracket rewardRange) {
    range = rewardRange;
    return this;
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public Distribution noise() {
    return Distributions.discrete(new double[] {0, 1, 2}, CHANCES);
  }

  @Override
  public Horizon horizon() {
    return horizon;
  }

  @Override
  public Integer initial() {
    return 0;
  }

  @Override
  public List<Integer> actionsFrom(Integer state) {
    return List.of(0, 1);
  }

  @Override
  public double rewardFrom(Integer state, Integer action, Draw draw) {
    return rewards[state][action][(int) draw.value()];
  }

  @Override
  public Integer nextFrom(Integer state, Integer action, Draw draw) {
    return next[state][action][(int) draw.value()];
  }

  @Override
  public Bracket periodRewardRange() {
    return range;
  }

  double valueOf(IntUnaryOperator policy) {
    return values(policy).getEntry(0);
  }

  /** Solves (I - dP) v = r; for the average, (I - P) g = 0 and g + (I - P) h = r, which fix g. */
  private RealVector values(IntUnaryOperator policy) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
    RealMatrix system = identity.copy();
    RealVector means = new ArrayRealVector(size);
    for (int state = 0; state < size; state++) {
      int action = policy.applyAsInt(state);
      for (int outcome = 0; outcome < 3; outcome++) {
        system.addToEntry(
            state, next[state][action][outcome], -horizon.discount() * CHANCES[outcome]);
        means.addToEntry(state, CHANCES[outcome] * rewards[state][action][outcome]);
      }
    }
    if (!horizon.isAverage()) {
      return new LUDecomposition(system).getSolver().solve(means);
    }
    RealMatrix both = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    both.setSubMatrix(system.getData(), 0, 0);
    both.setSubMatrix(identity.getData(), size, 0);
    both.setSubMatrix(system.getData(), size, size);
    return new SingularValueDecomposition(both)
        .getSolver()
        .solve(new ArrayRealVector(size).append(means));
  }

  /** Tries every policy for the average, and iterates on policies under a discount. */
  double optimum() {
    int sign = sense.sign();
    if (horizon.isAverage()) {
      return sign
          * IntStream.range(0, 1 << size)
              .mapToDouble(bits -> sign * valueOf(state -> (bits >> state) & 1))
              .max()
              .orElseThrow();
    }
    for (int[] policy = new int[size]; ; ) {
      int[] old = policy;
      RealVector values = values(state -> old[state]);
      policy =
          IntStream.range(0, size)
              .map(state -> sign * (worth(state, 1, values) - worth(state, 0, values)) > 0 ? 1 : 0)
              .toArray();
      if (Arrays.equals(old, policy)) {
        return values.getEntry(0);
      }
    }
  }

  private double worth(int state, int action, RealVector values) {
    return IntStream.range(0, 3)
        .mapToDouble(
            outcome ->
                CHANCES[outcome]
                    * (rewards[state][action][outcome]
                        + horizon.discount() * values.getEntry(next[state][action][outcome])))
        .sum();
  }
}
