package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SourceFileTest extends CommandFixture {
  /** One coin for each period, which pays what its row says. */
  private static final String BETS =
      """
      import java.util.List;
      import org.dualbound.api.*;
      import org.dualbound.api.noise.*;

      record Bets(int periods, boolean doubled, List<Bet> bets, Distribution luck) implements StepModel<Integer, Integer> {
        record Bet(String name, double prize) {}
        Bets { if (periods > 99) throw new IllegalArgumentException("Keep to 99 periods."); }
        Bets() { this(2, false, List.of(new Bet("a", 1)), Distributions.bernoulli(0.5, 1)); }
        public Horizon horizon() { return Horizon.periods(periods); }
        public Integer initial() { return 0; }
        public List<Integer> actions(Clock clock, Integer state) { return java.util.stream.IntStream.range(0, bets.size()).boxed().toList(); }
        public Integer step(Step step, Integer state, Integer bet) {
          step.earn((doubled ? 2 : 1) * bets.get(bet).prize() * step.draw(luck));
          return 0;
        }
      }
      """;

  private static double optimum(Object... arguments) throws IOException {
    return dualbound(
            Stream.concat(Stream.of("exact", "--format=json"), Arrays.stream(arguments)).toArray())
        .succeeded()
        .json()
        .get("optimum")
        .asDouble();
  }

  @Test
  void aRecordsComponentsAreItsKeys() throws IOException {
    Path source = file("Bets.java", BETS);

    assertThat(optimum(source)).isCloseTo(1, within(1e-9));
    assertThat(
            optimum(
                source,
                "--set=periods=3",
                "--set=doubled=true",
                "--set=luck=poisson(mean=2)",
                "--set=bets=[{prize: 1}, {prize: 4}]"))
        .isCloseTo(48, within(1e-9));
    assertThat(optimum(instance("source: Bets.java\nperiods: 5\nbets: [{name: x, prize: 6}]\n")))
        .isCloseTo(15, within(1e-9));
    dualbound("run", source, "--set=perods=3").refused("periods");
    dualbound("run", source, "--set=periods=100").refused("Keep to 99 periods.");
  }

  @Test
  void theStarterServesEveryCommand() throws IOException {
    Path source = folder.resolve("Shop.java");
    dualbound("new", source).succeeded();

    assertThat(dualbound("run", source).succeeded().out())
        .contains("it is optimal (exact)", "fixed-price");
    dualbound("check", source, "--set=periods=6").succeeded();
    assertThat(
            dualbound("sweep", source, "--vary=stock=1,2", "--set=periods=6", "--format=json")
                .succeeded()
                .json()
                .get("steps"))
        .hasSize(2);
    dualbound("new", source).refused("exists already");
  }

  @Test
  void aCompileErrorShowsItsLine() throws IOException {
    dualbound("run", file("Bets.java", BETS.replace("step.draw(luck)", "step.drew(luck)")))
        .refused("Bets.java, line 13", "cannot find symbol", "step.drew(luck)");
    dualbound("run", file("Empty.java", "class Empty {}")).refused("holds no model");
  }
}
