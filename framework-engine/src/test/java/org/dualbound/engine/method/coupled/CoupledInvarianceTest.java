package org.dualbound.engine.method.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.text.Figures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * No claim about parts and links may turn false when rewards are scaled, shifted or partly huge.
 */
class CoupledInvarianceTest {
  /** The gadget with changed rewards, and one more action that no policy should take. */
  private record Changed(Part plain, double scale, double shift, double onExtra) implements Part {
    private int own(int action) {
      return action % plain.actions();
    }

    @Override
    public int states() {
      return plain.states();
    }

    @Override
    public int actions() {
      return plain.actions() + 1;
    }

    @Override
    public int initial() {
      return plain.initial();
    }

    @Override
    public Distribution noise() {
      return plain.noise();
    }

    @Override
    public boolean allows(int period, int event, int state, int action) {
      return action < plain.actions() ? plain.allows(period, event, state, action) : onExtra != 0;
    }

    @Override
    public double reward(int period, int event, int state, int action) {
      return scale * plain.reward(period, event, state, own(action))
          + shift
          + (action == own(action) ? 0 : onExtra);
    }

    @Override
    public int next(int period, int event, int state, int action, Draw draw) {
      return plain.next(period, event, state, own(action), draw);
    }
  }

  private record Whole(RandomCoupledModel plain, List<Changed> parts) implements CoupledModel {
    @Override
    public Sense sense() {
      return plain.sense();
    }

    @Override
    public int periods() {
      return plain.periods();
    }

    @Override
    public double discount() {
      return plain.discount();
    }

    @Override
    public Optional<Distribution> event(int period) {
      return plain.event(period);
    }

    @Override
    public List<Link> links(int period, int event) {
      return plain.links(period, event);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e12, 0, 0", "1e-12, 0, 0", "1, 1e9, 0", "1, -1e13, 0", "1, 0, 1e12", "1, 0, 1e16"})
  void everyLimitStaysOnItsSideOfTheOptimum(double scale, double shift, double huge) {
    for (int seed = 0; seed < 9; seed++) {
      RandomCoupledModel plain = RandomCoupledModel.of(seed);
      int sign = plain.sense().sign();
      var model =
          new Whole(
              plain,
              plain.parts().stream()
                  .map(part -> new Changed(part, scale, shift, -sign * huge))
                  .toList());
      double optimum =
          scale * plain.bruteForce()
              + 4 * shift * (1 + plain.discount() + Math.pow(plain.discount(), 2));
      double slack = 1e-12 * scale + 4 * Math.ulp(optimum);

      Certificate result = ENGINE.study(model).certify();

      assertThat(result.sampling()).isEqualTo(Sampling.ENUMERATED);
      result
          .bounds()
          .values()
          .forEach(bound -> assertThat(sign * (bound.limit() - optimum)).isGreaterThan(-slack));
      double loss = sign * (optimum - result.policies().get("priced").proven().best(plain.sense()));
      assertThat(result.gap().upper()).isGreaterThan(loss - slack);
      assertThat(Figures.isClosed(result.gap()) && loss > slack).isFalse();
    }
  }
}
