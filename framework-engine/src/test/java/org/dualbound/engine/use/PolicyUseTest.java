package org.dualbound.engine.use;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualbound.api.Clock;
import org.dualbound.api.Explanation;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.RuleMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A policy after its run: its values, its file, its lines and its map. */
class PolicyUseTest {
  record Holding(boolean sold, double offer) {}

  /** Sell to one of the offers, which come from a law. */
  record House(Horizon horizon, Distribution offers, double upkeep)
      implements StepModel<Holding, Boolean> {
    @Override
    public Holding initial() {
      return new Holding(false, 0);
    }

    @Override
    public List<Boolean> actions(Clock clock, Holding now) {
      return now.sold() ? List.of() : List.of(false, true);
    }

    @Override
    public Holding step(Step step, Holding now, Boolean sell) {
      step.earn(sell ? now.offer() : -upkeep);
      return sell ? new Holding(true, 0) : new Holding(false, step.draw(offers));
    }

    @Override
    public Map<String, Policy<At<Holding>, Boolean>> heuristics() {
      return Map.of("hasty", at -> at.state().offer() >= 2);
    }
  }

  private static final Distribution DIE = Distributions.empirical(1, 2, 3, 4, 5, 6);
  private static final Distribution SMOOTH = Distributions.uniform(0, 6);
  private static final Settings QUICK = Settings.builder().paths(200).build();

  @TempDir Path folder;

  private static List<House> houses() {
    return Stream.of(DIE, SMOOTH)
        .flatMap(
            law ->
                Stream.of(Horizon.periods(4), Horizon.discounted(0.9))
                    .map(horizon -> new House(horizon, law, 0.1)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("houses")
  void aSavedPolicyGivesTheSameFigures(House model) throws IOException {
    var study = ENGINE.study(model);
    Certificate first = study.certify(QUICK);
    String id = model.offers().equals(DIE) ? "optimal" : "learned";
    Path file = folder.resolve("house.policy");

    study.savePolicy(first, id, file);
    Certificate again = ENGINE.study(model).withPolicyFile(file).certify(QUICK);

    assertThat(again.policies().get(id).value().mean())
        .isCloseTo(
            first.policies().get(id).value().mean(), within(id.equals("learned") ? 0 : 1e-8));
    var loaded = (ValuedPolicy<At<Holding>, Boolean>) study.loadPolicy(file);
    At<Holding> state = new At<>(2, new Holding(false, 3));
    assertThat(loaded.value(state, false))
        .isEqualTo(
            ((ValuedPolicy<At<Holding>, Boolean>) study.policy(first, id)).value(state, false));
  }

  @Test
  void aFileThatIsDamagedOrForAnotherInstanceIsRefused() throws IOException {
    var study = ENGINE.study(new House(Horizon.periods(4), SMOOTH, 0.1));
    Path file = folder.resolve("house.policy");
    study.savePolicy(study.certify(QUICK), "learned", file);
    String text = Files.readString(file);

    for (House other :
        List.of(
            new House(Horizon.periods(5), SMOOTH, 0.1),
            new House(Horizon.periods(4), SMOOTH, 0.2))) {
      assertThatThrownBy(() -> ENGINE.study(other).loadPolicy(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("another instance");
    }
    Map<String, String> faults =
        Map.of(
            text.substring(0, text.length() / 2),
            "damaged",
            text.replace("\"seed\":1", "\"seed\":2"),
            "checksum",
            text.replace("\"formatVersion\":1", "\"formatVersion\":2"),
            "later release",
            "{}",
            "no saved policy");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Files.writeString(file, fault.getKey());
      assertThatThrownBy(() -> study.loadPolicy(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(fault.getValue());
    }
  }

  /**
   * The file is of format 1, and must open in every later release. With two offers to go, the last
   * is worth 3 less the upkeep.
   */
  @Test
  void aStoredFileStillOpens() throws URISyntaxException {
    var policy =
        ENGINE
            .study(new House(Horizon.periods(4), SMOOTH, 0.1))
            .loadPolicy(Path.of(getClass().getResource("/house-1.policy").toURI()));

    assertThat(policy.decide(new At<>(2, new Holding(false, 2.85)))).isFalse();
    assertThat(policy.decide(new At<>(2, new Holding(false, 2.95)))).isTrue();
  }

  @Test
  void linesNameRecordsByTheirComponents() {
    var study = ENGINE.study(new House(Horizon.periods(4), DIE, 0.5));
    var policy = study.policy(study.certify());
    var lines = study.lines();

    assertThat(lines.answer(policy, "{\"period\": 2, \"state\": {\"sold\": false, \"offer\": 5}}"))
        .startsWith("{\"action\":true,\"value\":")
        .contains("{\"action\":false,\"value\":");
    assertThatThrownBy(
            () ->
                lines.answer(
                    policy, "{\"period\": 2, \"state\": {\"sold\": false, \"offer\": 5.5}}"))
        .hasMessageContaining("does not cover");
    assertThatThrownBy(() -> lines.answer(policy, "{\"period\": 4, \"state\": {}}"))
        .hasMessageContaining("from 0 to 3");
    assertThatThrownBy(() -> lines.answer(policy, "{\"period\": 1, \"state\": {\"sold\": 0}}"))
        .hasMessageContaining("'state.sold' is 0");
  }

  @Test
  void theLossesByStateAddUpToTheExactLoss() {
    for (House model : houses().subList(0, 2)) {
      Certificate result = ENGINE.study(model).certify();

      RuleMap.Losses losses =
          result.fitted().orElseThrow().map("optimal").orElseThrow().losses().get(0);

      assertThat(losses.exact()).isTrue();
      assertThat(losses.parts().stream().mapToDouble(RuleMap.Loss::amount).sum())
          .isCloseTo(result.policies().get("hasty").gap().mean(), within(1e-7));
      assertThat(losses.summary())
          .contains("% of the loss of hasty comes from choosing true where false is better");
    }
  }

  @Test
  void aTableGivesThresholds() {
    Certificate result = ENGINE.study(new House(Horizon.periods(4), SMOOTH, 0.1)).certify(QUICK);

    Explanation rule = result.fitted().orElseThrow().rule("learned").orElseThrow();

    assertThat(rule.columns()).containsExactly("period", "sold", "offer from", "to", "action");
    List<List<Object>> third = rule.rows().stream().filter(row -> row.get(0).equals(2)).toList();
    assertThat(third).extracting(row -> row.get(4)).containsExactly("false", "true");
    assertThat((Double) third.get(0).get(3))
        .isEqualTo(third.get(1).get(2))
        .isCloseTo(2.9, within(0.02));
  }
}
