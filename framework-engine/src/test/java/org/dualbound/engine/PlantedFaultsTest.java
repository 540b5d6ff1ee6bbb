package org.dualbound.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Stopping.State;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Status;
import org.junit.jupiter.api.Test;

/** Each fault must be caught, by a run or by the checks, and its honest twin must pass. */
class PlantedFaultsTest {
  private final Stopping dice = new Stopping(3, Stopping.DIE);

  /** No charge, so the inner problem is the largest offer. */
  private record Solved(InnerSolver inner, Optional<Guarantee> guarantee)
      implements Penalty<State, Boolean> {
    Solved(InnerSolver inner) {
      this(inner, Optional.empty());
    }

    @Override
    public double continuation(State state, Boolean take, Draw draw) {
      return 0;
    }

    @Override
    public Optional<InnerSolver> solver(SolverLimits limits) {
      return Optional.of(inner);
    }
  }

  private record Claimed(double mean) implements Penalty<State, Boolean> {
    @Override
    public double continuation(State state, Boolean take, Draw draw) {
      return draw.value();
    }

    @Override
    public OptionalDouble expectedContinuation(State state, Boolean take) {
      return OptionalDouble.of(mean);
    }
  }

  private static double largest(double[] path) {
    return Arrays.stream(path).max().orElseThrow();
  }

  private static void assertCaught(Conformance result, String check, String detail) {
    assertThat(result.failures())
        .anyMatch(fault -> fault.check().contains(check) && fault.detail().contains(detail));
    assertThatThrownBy(result::assertPassed).hasMessageContaining(detail);
  }

  @Test
  void honestPluginsPassEveryCheck() {
    Conformance result =
        ENGINE
            .study(dice)
            .withPenalty("solved", new Solved(path -> InnerResult.solved(largest(path))))
            .withPenalty("claimed", new Claimed(3.5))
            .check();
    assertThat(result.findings()).hasSizeGreaterThan(15).allMatch(f -> f.status() == Status.PASSED);
  }

  @Test
  void aSmallBiasIsCaughtForFiniteAndContinuousNoise() {
    assertCaught(
        ENGINE.study(dice).withPenalty("p", new Claimed(3.5001)).check(), "mean zero", "biased");
    for (Distribution law : List.of(Distributions.lognormal(0, 1), Distributions.pareto(1.5, 1))) {
      var study = ENGINE.study(new Stopping(2, law));
      study.withPenalty("p", new Claimed(law.mean())).check().assertPassed();
      assertCaught(
          study.withPenalty("p", new Claimed(1.06 * law.mean())).check(), "mean zero", "biased");
    }
  }

  @Test
  void aHeuristicValueReportedAsProvenIsCaught() {
    Solved heuristic = new Solved(path -> InnerResult.solved(Math.max(path[0], path[2])));
    var study = ENGINE.study(dice).withPenalty("p", heuristic);
    assertCaught(study.check(), "solver agrees", "as proven");
    assertThatThrownBy(() -> study.certify(using("greedy", "p").seed(9).build()))
        .isInstanceOf(RunException.class)
        .hasMessageMatching(
            "On path \\d+ with seed 9: The penalty 'p'.*policy 'greedy'.*not proven.*");
  }

  @Test
  void anUnfinishedSolveWeakensTheBoundAndSaysSo() {
    Solved lazy = new Solved(path -> new InnerResult(largest(path), 6));
    BoundResult bound =
        ENGINE
            .study(dice)
            .withPenalty("p", lazy)
            .certify(using("greedy", "p").enumerate(true).build())
            .bounds()
            .get("p");
    assertThat(bound.value().mean()).isEqualTo(6);
    assertThat(bound.solvedShare()).isCloseTo(91 / 216.0, within(1e-12));
    assertThat(bound.slack()).isCloseTo(6 - 119 / 24.0, within(1e-12));
  }

  @Test
  void aBrokenGuaranteeStopsTheRunEvenIfItsPolicyWasNotChosen() {
    Solved boastful =
        new Solved(
            path -> InnerResult.solved(largest(path)),
            Optional.of(new Guarantee("greedy", path -> 0.5, true)));
    var study = ENGINE.study(dice).withPenalty("p", boastful);
    assertThatThrownBy(() -> study.certify(using("optimal", "p").build()))
        .hasMessageContainingAll("On path", "breaks its guarantee", "policy 'greedy'");
  }

  @Test
  void badProbabilitiesAreCaught() {
    Distribution faulty = mock(Distribution.class, delegatesTo(Stopping.DIE));
    doReturn(Optional.of(List.of(new Atom(1, 0.5), new Atom(6, 0.4)))).when(faulty).support();
    doReturn(List.of(faulty)).when(faulty).components();
    assertCaught(ENGINE.study(new Stopping(2, faulty)).check(), "probabilities", "sum to 0.9");
  }

  @Test
  void aSourceRevealedTwiceIsCaught() {
    Stopping forgetful =
        new Stopping(3, Stopping.DIE) {
          @Override
          public int source(State state, Boolean take) {
            return take ? NO_SOURCE : 0;
          }
        };
    assertCaught(ENGINE.study(forgetful).check(), "revealed once", "revealed twice");
    assertThatThrownBy(() -> ENGINE.study(forgetful).certify()).hasMessageContaining("twice");
  }

  @Test
  void anInfeasibleActionIsCaught() {
    assertCaught(
        ENGINE.study(dice).withPolicy("never", state -> false).check(), "feasible", "not feasible");
  }

  @Test
  void aPeekingSimulatorAndAWrongOptimumAreCaught() {
    Stopping peeking =
        new Stopping(3, Stopping.DIE) {
          @Override
          public Optional<Simulator> simulator(
              Policy<State, Boolean> policy, List<Penalty<State, Boolean>> penalties) {
            return Optional.of((path, charges, bonuses) -> largest(path));
          }

          @Override
          public Optional<Optimum> optimum(long stateLimit) {
            return Optional.of(new Optimum(4, "", 1));
          }
        };
    Conformance result = ENGINE.study(peeking).check();
    assertCaught(result, "simulator", "stepping gives");
    assertCaught(result, "own optimum", "recursion gives");
    assertCaught(result, "bracket", "beats the optimum");
  }

  @Test
  void anExceptionNamesThePluginTheStageTheSeedAndThePath() {
    var study =
        ENGINE
            .study(new Stopping(2, Stopping.UNIFORM))
            .withPolicy(
                "fragile",
                state -> {
                  if (state.offer() > 1) {
                    throw new ArithmeticException("too much");
                  }
                  return state.seen() > 0;
                })
            .withPenalty("undefined", (state, take, draw) -> Math.sqrt(1 - draw.value()));
    List<double[]> paths = List.of(new double[] {0.5, 0.5}, new double[] {2, 0.5});
    assertThatThrownBy(
            () -> study.certify(using("fragile", "none").scenarios(paths).seed(4).build()))
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("path 2", "seed 4", "policy 'fragile'", "deciding", "too much")
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> study.certify(using("greedy", "undefined").scenarios(paths).build()))
        .hasMessageContainingAll("path 2", "penalty 'undefined'", "pricing", "NaN");
  }
}
