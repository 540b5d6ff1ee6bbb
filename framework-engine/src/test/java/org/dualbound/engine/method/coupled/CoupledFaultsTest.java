package org.dualbound.engine.method.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Plan;
import org.junit.jupiter.api.Test;

class CoupledFaultsTest {
  private static final List<Integer> BOTH = List.of(0, 1);
  private static final Settings FEW = Settings.builder().paths(100).build();

  /** Earns 1 by acting, which moves it on by the noise. */
  private record Counter(int step, boolean mustAct, Distribution noise) implements Part {
    static final Counter SOUND = new Counter(1, false, Distributions.bernoulli(0.5, 1));

    @Override
    public int states() {
      return 2;
    }

    @Override
    public boolean allows(int period, int event, int state, int action) {
      return action == 1 || !mustAct;
    }

    @Override
    public double reward(int period, int event, int state, int action) {
      return action;
    }

    @Override
    public int next(int period, int event, int state, int action, Draw draw) {
      return action * step * (int) draw.value();
    }
  }

  private static class Counters implements CoupledModel {
    private final List<Counter> parts;
    private final List<Link> links;

    Counters(int count, Counter part, Link... links) {
      parts = Collections.nCopies(count, part);
      this.links = List.of(links);
    }

    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public int periods() {
      return 2;
    }

    @Override
    public List<Counter> parts() {
      return parts;
    }

    @Override
    public List<Link> links(int period, int event) {
      return links;
    }
  }

  private static void assertRefused(Counter part, String words, Link... links) {
    var model = new Counters(2, part, links);
    assertThatThrownBy(() -> ENGINE.study(model).certify(FEW))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
    assertThatThrownBy(() -> ENGINE.study(model).exact())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void namesAFaultyLink() {
    assertThatThrownBy(() -> Link.atMost("crews", -1, BOTH))
        .hasMessageContaining("'crews' has the limit -1.0, which no actions can meet");
    assertThatThrownBy(() -> Link.shared("x", List.of(1, 1))).hasMessageContaining("part 1 twice");
    assertRefused(Counter.SOUND, "'x' names part 2", Link.shared("x", List.of(2)));
    assertRefused(Counter.SOUND, "Merge", Link.shared("x", BOTH), Link.shared("y", List.of(1)));
    assertRefused(Counter.SOUND, "uses -1.0", Link.budget("x", 1, BOTH, (part, action) -> -1));
  }

  @Test
  void namesAFaultyPart() {
    Distribution coin = Counter.SOUND.noise();
    assertRefused(new Counter(1, true, coin), "impossible to meet", Link.atMost("x", 1, BOTH));
    assertRefused(new Counter(2, false, coin), "states from 0 to 1");
    assertRefused(new Counter(1, false, Distributions.uniform(0, 1)), "finitely many values");
  }

  @Test
  void stopsAPolicyThatBreaksALink() {
    for (Link link : List.of(Link.atMost("x", 0, BOTH), Link.shared("x", BOTH))) {
      var study =
          ENGINE
              .study(new Counters(2, Counter.SOUND, link))
              .withPolicy("rash", at -> Decision.of(1));
      assertThatThrownBy(() -> study.certify(FEW))
          .isInstanceOf(RunException.class)
          .hasMessageContainingAll("'rash'", "part 0 takes action 1", "not feasible");
    }
  }

  @Test
  void certifiesPartsWhoseJointActionsCannotBeListed() {
    List<Integer> all = IntStream.range(0, 100).boxed().toList();
    for (int limit : new int[] {4, 50}) {
      var model = new Counters(100, Counter.SOUND, Link.atMost("x", limit, all));
      assertThatThrownBy(() -> model.actions(model.start())).isInstanceOf(LimitException.class);
      Certificate result = ENGINE.study(model).certify(FEW);
      assertThat(result.policies().get("priced").value().mean()).isEqualTo(2.0 * limit);
      assertThat(result.gap().relative()).isLessThan(1e-9);
    }
  }

  @Test
  void leavesAloneAModelThatIsNotTheSumOfItsParts() {
    class WithBonus extends Counters {
      WithBonus() {
        super(2, Counter.SOUND);
      }

      @Override
      public double reward(State state, Decision decision, Draw draw) {
        return super.reward(state, decision, draw) + (decision.active() == 2 ? 10 : 0);
      }
    }
    Settings settings = Settings.builder().build();
    assertThat(ENGINE.study(new Counters(2, Counter.SOUND)).plan(settings).steps())
        .anyMatch(step -> step.name().equals("coupled") && step.status() == Plan.Status.RUNS);
    assertThat(ENGINE.study(new WithBonus()).plan(settings).steps())
        .anyMatch(
            step ->
                step.name().equals("coupled")
                    && step.status() == Plan.Status.SKIPPED
                    && step.reason().contains("overrides reward()"));
  }

  @Test
  void refusesAScenarioThatThePartsCannotDraw() {
    Settings settings =
        Settings.builder().scenarios(List.of(new double[] {1, 0.5}, new double[2])).build();
    assertThatThrownBy(() -> ENGINE.study(new Counters(2, Counter.SOUND)).certify(settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'part 1' has the noise 0.5 after period 0");
  }
}
