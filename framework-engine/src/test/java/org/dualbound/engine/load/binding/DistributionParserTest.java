package org.dualbound.engine.load.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.engine.instance.InstanceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionParserTest {
  private static final Parameter<Distribution> ANY = Parameter.distribution("size", "A size.");
  private static final Parameter<Distribution> SIZE = ANY.atLeast(0);

  private final List<String> warnings = new ArrayList<>();

  private Distribution parse(Parameter<Distribution> parameter, Object value) {
    return Binder.bind(List.of(parameter), Map.of("size", value), warnings::add).get(parameter);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          1e3                                                     # 1000 # 0
          2,5                                                     # 2.5  # 0
          exponential(rate=0.25)                                  # 4    # 16
          gamma(shape=2, rate=0.5)                                # 4    # 8
          gamma(scale=2, shape=3)                                 # 6    # 12
          gamma(mean=4, sd=3)                                     # 4    # 9
          gamma(mean=4, sd=0)                                     # 4    # 0
          lognormal(mean=60, sd=15)                               # 60   # 225
          Log-Normal ( Mean : 4,5 ; SD = 1,5 )                    # 4.5  # 2.25
          lognormal(mean=4,5, sd=1,5)                             # 4.5  # 2.25
          lognormal(mu=0, sigma=0)                                # 1    # 0
          normal(mean=100, sd=2)                                  # 100  # 4
          uniform(min=0,max=6)                                    # 3    # 3
          triangular(min=0, mode=3, max=6)                        # 3    # 1.5
          pert(min=0, mode=7, max=14)                             # 7    # 7
          lognormal(mean=40, sd=25%)                              # 40   # 100
          weibull(shape=1, scale=2)                               # 2    # 4
          pareto(shape=3, scale=2)                                # 3    # 3
          poisson(mean=3)                                         # 3    # 3
          geometric(mean=3)                                       # 3    # 12
          bernoulli(p=0.5, value=4)                               # 2    # 4
          discrete(values=[0, 4], probabilities=[0.5,0.5])        # 2    # 4
          discrete(values=[0; 4]; probabilities=[0,5; 0,5])       # 2    # 4
          empirical(values=[1 3])                                 # 2    # 1
          """)
  void readsTheShortForm(String text, double mean, double variance) {
    Distribution law = parse(SIZE, text);
    assertThat(law.mean()).isCloseTo(mean, within(1e-12));
    assertThat(law.variance()).isCloseTo(variance, within(1e-11));
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsMapsAndNumbers() {
    assertThat(parse(SIZE, 3)).isEqualTo(Distributions.constant(3));
    assertThat(parse(SIZE, Map.of("type", "empirical", "values", List.of(1, "2", 2.0))))
        .isEqualTo(Distributions.empirical(1, 2, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          -3                                       # size: -3 is out of range. It must be at least 0.
          uniform(min=-1, max=2)                   # reaches -1
          normal(mean=-1, sd=2)                    # size.mean: -1 is out of range
          normal(mean=1, sd=2, min=-1)             # reaches -1
          lognormal(4, 1)                          # Give lognormal(mean, sd) or lognormal(mu, sigma).
          lognormal(mean=4, sigma=1)               # Give lognormal(mean, sd) or lognormal(mu, sigma).
          lognormal(mean=4                         # double quotes
          lognorml(mean=4, sd=1)                   # Did you mean 'lognormal'?
          gamma(maen=4, sd=1)                      # Did you mean 'mean'?
          gamma(mean=4, sd=-1)                     # size.sd: -1 is out of range
          exponential(mean=4, mean=5)              # given twice
          exponential(rate=0)                      # above 0
          exponential(mean=1,234)                  # Write 1234 or 1.234
          empirical(values=[1,5, 2,5])             # ambiguous
          empirical(values=[1,000, 2.5])           # starts with a zero
          pareto(shape=0.9, scale=1)               # size: In pareto, shape is 0.9. Its mean is infinite
          010                                      # starts with a zero
          1e999                                    # finite
          0x10                                     # not a number
          3d                                       # not a number
          NaN                                      # neither a number nor a distribution
          """)
  void namesTheFault(String text, String message) {
    assertThatThrownBy(() -> parse(SIZE, text))
        .isInstanceOf(InstanceException.class)
        .hasMessageContaining(message);
  }

  @Test
  void truncatesANormalToTheRangeAndWarnsIfThatShows() {
    assertThat(parse(ANY, "normal(mean=1, sd=1)")).isEqualTo(Distributions.normal(1, 1));
    assertThat(parse(SIZE, "normal(mean=4, sd=1)").quantile(0)).isZero();
    assertThat(parse(SIZE, "normal(mean=1, sd=1, min=0)").quantile(0)).isZero();
    assertThat(warnings).isEmpty();
    assertThat(parse(SIZE, "normal(mean=1, sd=1)").mean()).isCloseTo(1.2876, within(1e-4));
    assertThat(warnings).singleElement().asString().contains("size: ", "from 1 to 1.288");
  }

  @Test
  void anExcludedMinimumMayStartAContinuousLawButHoldNoAtom() {
    assertThat(parse(ANY.above(0), "exponential(mean=2)").mean()).isEqualTo(2);
    assertThatThrownBy(() -> parse(ANY.above(0), "poisson(mean=2)"))
        .hasMessageContaining("above 0");
  }

  @Test
  void anyTextGivesASoundLawOrAClearError() {
    String[] seeds = {
      "discrete(values=[0, 4], probabilities=[0.5, 0.5])",
      "bernoulli(p=0.5, value=4)",
      "uniform(min=1, max=2)",
      "exponential(rate=2)",
      "gamma(mean=4, sd=1)",
      "gamma(shape=2, rate=3)",
      "lognormal(mean=4, sd=1)",
      "lognormal(mu=1, sigma=1)",
      "normal(mean=4, sd=2)",
      "normal(mean=4, sd=2, min=1, max=9)",
      "weibull(shape=2, scale=1)",
      "triangular(min=0, mode=1, max=2)",
      "pert(min=0, mode=1, max=2)",
      "pareto(shape=2, scale=1)",
      "poisson(mean=3)",
      "geometric(mean=3)",
      "empirical(values=[1, 2, 3])"
    };
    String[] numbers = {"0", "-1", "1e-8", "1e8", "1e-300", "1e300", "1e308", "0.5", "7", "1e-30"};
    String noise = "()[],;=:. -+e09x\n%'";
    Pattern number = Pattern.compile("[\\d.]+");
    SplittableRandom random = new SplittableRandom(11);
    int laws = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text =
          new StringBuilder(
              number
                  .matcher(seeds[random.nextInt(seeds.length)])
                  .replaceAll(
                      (MatchResult old) ->
                          random.nextBoolean()
                              ? old.group()
                              : numbers[random.nextInt(numbers.length)]));
      for (int edits = random.nextInt(-2, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int pick = random.nextInt(noise.length());
        text.replace(at, at + random.nextInt(3), noise.substring(pick, pick + random.nextInt(2)));
      }
      try {
        Distribution law = parse(SIZE, text.toString());
        String label = text.toString();
        assertThat(law.mean()).as(label).isFinite().isBetween(law.quantile(0), law.quantile(1));
        assertThat(law.variance()).as(label).isGreaterThanOrEqualTo(0).isNotNaN();
        assertThat(law.cdf(law.mean())).as(label).isBetween(0.0, 1.0);
        assertThat(law.expectedExcess(law.mean())).as(label).isBetween(0.0, law.mean() * 1.000001);
        assertThat(law.sample(random)).as(label).isBetween(law.quantile(0), law.quantile(1));
        laws++;
      } catch (InstanceException refusal) {
        assertThat(refusal.path()).startsWith("size");
        assertThat(refusal.reason()).endsWith(".").doesNotContain(" null", "Exception");
      }
    }
    assertThat(laws).isBetween(4_000, 16_000);
  }
}
