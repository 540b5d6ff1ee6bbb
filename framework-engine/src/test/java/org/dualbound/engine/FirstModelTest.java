package org.dualbound.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a newcomer is likely to get wrong must lead to its remedy. */
class FirstModelTest {
  /** Sells three seats at the roll of a die, with the seats left held in any kind of state. */
  private record Seats<X>(Supplier<X> full, ToIntFunction<X> left, UnaryOperator<X> sold)
      implements PeriodModel<X, Boolean> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Distribution> sources() {
      return Collections.nCopies(12, Stopping.DIE);
    }

    @Override
    public X initial() {
      return full.get();
    }

    @Override
    public List<Boolean> actionsAt(int period, X state) {
      return left.applyAsInt(state) > 0 ? List.of(true, false) : List.of(false);
    }

    @Override
    public double rewardAt(int period, X state, Boolean sell, Draw price) {
      return sell ? price.value() : 0;
    }

    @Override
    public X nextAt(int period, X state, Boolean sell, Draw price) {
      return sell ? sold.apply(state) : state;
    }
  }

  private static void assertRefused(Seats<?> model, String remedy) {
    var study = ENGINE.study(model);
    assertThatThrownBy(study::certify)
        .isInstanceOf(RunException.class)
        .hasMessageContaining(remedy);
    assertThatThrownBy(study::exact).hasMessageContaining(remedy).hasMessageNotContaining("java.");
    assertThat(study.check().failures()).singleElement().asString().contains(remedy);
  }

  @Test
  void aStateThatIsChangedInPlaceIsRefused() {
    assertRefused(
        new Seats<List<String>>(
            () -> new ArrayList<>(List.of("a", "b", "c")),
            List::size,
            seats -> {
              seats.remove(0);
              return seats;
            }),
        "Return a new state");
    assertRefused(
        new Seats<int[]>(
            () -> new int[] {3},
            seats -> seats[0],
            seats -> {
              seats[0]--;
              return seats;
            }),
        "Return a new state");
  }

  @Test
  void aStateThatComparesByIdentityIsRefused() {
    assertRefused(
        new Seats<int[]>(() -> new int[] {3}, seats -> seats[0], seats -> new int[] {seats[0] - 1}),
        "equals and hashCode");
  }

  @Test
  void aPenaltyThatIgnoresTheDrawIsPointedOut() {
    var study = ENGINE.study(new Seats<Integer>(() -> 3, seats -> seats, seats -> seats - 1));
    Settings settings = Runs.using("greedy", "none", "continuation").paths(200).build();
    assertThat(study.certify(settings).notes()).noneMatch(note -> note.contains("equals 'none'"));
    assertThat(study.withPenalty("continuation", (at, sell, price) -> 1).certify(settings).notes())
        .anyMatch(note -> note.contains("equals 'none'"));
  }

  @Test
  @Tag("long")
  void aCostlySearchCutsTheDefaultPathsAndIsNamed() {
    var study = ENGINE.study(new Stopping(10, Stopping.UNIFORM));
    long[] planned = {0};
    RunListener onePath =
        new RunListener() {
          private boolean done;

          @Override
          public void preparing(String stage, double share) {
            done = false;
          }

          @Override
          public void started(long paths, List<String> columns) {
            planned[0] = paths;
          }

          @Override
          public void finished(long path, double[] values) {
            done = true;
          }

          @Override
          public boolean shouldStop() {
            return done;
          }
        };
    Settings.Builder settings = Runs.using("greedy", "continuation");
    study.certify(settings.build(), onePath);
    assertThat(planned[0]).isEqualTo(10_000);
    Certificate costly = study.certify(settings.nestedSamples(50_000).build(), onePath);
    assertThat(planned[0]).isBetween(100L, 3000L);
    assertThat(costly.notes()).anyMatch(note -> note.contains("costly bound 'continuation'"));
  }
}
