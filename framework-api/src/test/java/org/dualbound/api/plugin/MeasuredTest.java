package org.dualbound.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MeasuredTest {
  record Option(
      @Measured(value = Quantity.DURATION, unit = ChronoUnit.YEARS) double maturity,
      @Measured(Quantity.SHARE) List<Double> rates,
      double spot) {}

  @Test
  void aRecordsComponentsDeclareWhatTheyMeasure() {
    List<Parameter<?>> keys = new RecordKeys<>(Option.class, Optional.empty(), false).parameters();
    assertThat(keys)
        .extracting(Parameter::quantity)
        .containsExactly(Quantity.DURATION, Quantity.SHARE, Quantity.UNDECLARED);
    assertThat(keys.get(0).unit()).contains(ChronoUnit.YEARS);
    assertThat(keys.get(1).parts().get(0).quantity()).isEqualTo(Quantity.SHARE);
  }
}
