package org.dualbound.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.dualbound.api.plugin.Training;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.linear.cuts.CutTrainer;
import org.dualbound.linear.cuts.Lattice;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** Holds the cuts to one linear program over the whole tree, which ojAlgo solves. */
class WholeTreeTest {
  private static final Dualbound ENGINE = Dualbound.create();

  private static double leastCost(SeededTree tree) {
    ExpressionsBasedModel program = new ExpressionsBasedModel();
    grow(
        tree,
        program,
        0,
        0,
        1,
        List.of(program.addVariable().level(1), program.addVariable().level(1)));
    var result = program.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result.getValue();
  }

  private static void grow(
      SeededTree tree,
      ExpressionsBasedModel program,
      int period,
      int previous,
      double weight,
      List<Variable> handed) {
    for (int branch = 0; period < SeededTree.PERIODS && branch < 4; branch++) {
      int regime = branch / 2;
      double share =
          weight * SeededTree.chancesAfter(previous)[regime] * SeededTree.CHANCES[branch % 2];
      SeededTree.Numbers numbers = tree.numbers(period, regime, branch % 2);
      List<Variable> own = new ArrayList<>();
      for (int j = 0; j < SeededTree.COLUMNS; j++) {
        Variable variable = program.addVariable().lower(0).weight(share * numbers.costs[j]);
        own.add(Double.isFinite(numbers.upper[j]) ? variable.upper(numbers.upper[j]) : variable);
      }
      for (int row = 0; row < SeededTree.ROWS; row++) {
        Expression sum = program.addExpression().lower(numbers.limits[row]);
        for (int j = 0; j < own.size(); j++) {
          sum.set(own.get(j), numbers.matrix[row][j]);
        }
        for (int k = 0; k < SeededTree.STOCKS; k++) {
          sum.set(handed.get(k), numbers.links[row][k]);
        }
      }
      grow(tree, program, period + 1, regime, share * SeededTree.DISCOUNT, own);
    }
  }

  @Test
  void cutsReachTheOptimumInAnyUnit() {
    for (int seed = 0; seed < Integer.getInteger("trees", 18); seed++) {
      double unit = List.of(1.0, 1e9, 1e-9, 0.37, 1.0).get(seed % 5);
      SeededTree tree = new SeededTree(seed, unit);
      double cost = unit * leastCost(tree);
      int sign = -tree.sense().sign();
      double rounding = 1e-7 * (unit + Math.abs(cost));

      Certificate result = ENGINE.study(tree).withPolicy("myopic", at -> Amounts.NONE).certify();

      assertThat(sign * result.bounds().get("cuts").limit())
          .as("seed %d", seed)
          .isCloseTo(cost, within(rounding));
      assertThat(sign * result.policies().get("cuts").value().mean())
          .as("seed %d", seed)
          .isCloseTo(cost, within(rounding));
      // With random costs and limits, the mean periods may be unbounded and have no plan.
      assertThat(result.policies().values())
          .hasSizeBetween(3 - seed % 2, 3)
          .allSatisfy(
              policy -> assertThat(sign * policy.value().mean()).isGreaterThan(cost - rounding));
    }
  }

  @Test
  void aFitThatIsCutShortStillBounds() {
    int loose = 0;
    for (int seed = 1; seed < 18; seed += 3) {
      SeededTree tree = new SeededTree(seed, 1);
      Lattice lattice = StageGraph.of(tree).listed;
      CutTrainer trainer = new CutTrainer(lattice, lattice, Training.of(new SplittableRandom(0)));
      trainer.train(0, new SplittableRandom(0), done -> true);
      double cost = leastCost(tree);

      assertThat(trainer.bound()).isLessThan(cost + 1e-7);
      loose += trainer.bound() < cost - 1e-3 ? 1 : 0;
    }
    assertThat(loose).isPositive();
  }

  @Test
  @Tag("long")
  void conformsAndGivesTheSameDigitsOnAnyThreads() {
    var study = ENGINE.study(new SeededTree(2, 1));
    study.check(Settings.builder().paths(5).build()).assertPassed();

    assertThat(study.certify(Settings.builder().paths(100).threads(1).build()).gaps())
        .isEqualTo(study.certify(Settings.builder().paths(100).threads(3).build()).gaps());
  }
}
