package org.dualbound.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.junit.jupiter.api.Test;

class FormatsTest {
  private static double parse(String text) {
    return Double.parseDouble(text.replace(",", "").replace("%", "e-2"));
  }

  @Test
  void aRoundedLimitStaysOnItsSideAndClose() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 5000; trial++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 30));
      double size = Math.abs(value);
      Digits digits = Digits.resolving(size, size * Math.pow(10, -random.nextInt(16)));
      assertThat(parse(digits.toward(1, value)))
          .isBetween(value - 1e-12 * size, value + 1e-3 * size);
      assertThat(parse(digits.toward(-1, value)))
          .isBetween(value - 1e-3 * size, value + 1e-12 * size);
      double share = random.nextDouble(1e-5, 3);
      assertThat(parse(Digits.percentAtMost(share))).isBetween(share * (1 - 1e-12), share * 1.1);
    }
  }

  @Test
  void theArithmeticsRoundingDoesNotMoveALimit() {
    assertThat(Digits.resolving(0.3).toward(1, 0.1 + 0.2)).isEqualTo("0.3000");
  }

  @Test
  void aShareJustShortOfAllIsNotShownAsAll() {
    assertThat(Digits.percentAtLeast(0.99999)).isEqualTo("99.9%");
    assertThat(Digits.percentAtLeast(1)).isEqualTo("100%");
  }

  @Test
  void jsonHasNullForWhatIsNotFiniteAndKeepsTextIntact() throws IOException {
    String name = "é\"\\\n" + (char) 0x9b + (char) 0x2028;
    String text =
        new Json()
            .put("list", List.of(Double.NaN, Double.NEGATIVE_INFINITY, -0.0, 3))
            .put("absent", OptionalLong.empty())
            .put("name", name)
            .render();
    assertThat(text).contains("[ null, null, 0.0, 3 ]", "\"absent\": null");
    assertThat(new ObjectMapper().readTree(text).get("name").asText()).isEqualTo(name);
  }

  @Test
  void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
    List<Object> row = List.of("=1+1", " @sum", "-2+3", "-2", -2.5, Double.NaN, "a,b");
    assertThat(Csv.render(new Table(List.of("+a", "b", "c", "d", "e", "f", "g"), List.of(row))))
        .isEqualTo("'+a,b,c,d,e,f,g\n'=1+1,' @sum,'-2+3,-2,-2.5,,\"a,b\"\n");
  }
}
