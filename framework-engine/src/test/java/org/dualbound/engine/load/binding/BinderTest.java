package org.dualbound.engine.load.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.engine.instance.InstanceException;
import org.junit.jupiter.api.Test;

class BinderTest {
  private static final Parameter<Double> WEIGHT =
      Parameter.number("weight", "A weight.").above(0).withDefault(1.0);
  private static final Parameter<Distribution> TIME =
      Parameter.distribution("time", "How long it takes.").atLeast(0);
  private static final Parameter<List<Arguments>> JOBS = Parameter.rows("jobs", "", WEIGHT, TIME);
  private static final Parameter<Integer> MACHINES = Parameter.integer("machines", "").atLeast(1);

  private final List<String> warnings = new ArrayList<>();

  private <T> T bind(Parameter<T> parameter, Object value) {
    return Binder.bind(List.of(parameter), Map.of(parameter.key(), value), warnings::add)
        .get(parameter);
  }

  private void refused(Parameter<?> parameter, Object value, String... message) {
    assertThatThrownBy(() -> bind(parameter, value))
        .isInstanceOf(InstanceException.class)
        .hasMessageContainingAll(message);
  }

  @Test
  void rowsAreNamedAndCopied() {
    List<Arguments> jobs =
        bind(
            JOBS,
            List.of(
                Map.of("name", "lint", "time", "exponential(mean=2)", "count", "2"),
                Map.of("time", 1, "weight", 3),
                Map.of("time", 1, "name", 28110.0)));
    assertThat(jobs).map(Arguments::name).containsExactly("lint #1", "lint #2", "job 2", "28110");
    assertThat(jobs).map(job -> job.get(WEIGHT)).containsExactly(1.0, 1.0, 3.0, 1.0);
    assertThat(jobs.get(0).get(TIME)).isSameAs(jobs.get(1).get(TIME));
    assertThat(jobs.get(2).error(WEIGHT, "Too heavy."))
        .hasMessage("jobs.2.weight: Too heavy.")
        .isInstanceOfSatisfying(
            InstanceException.class,
            e -> assertThat(e.path()).containsExactly("jobs", 1, "weight"));
  }

  @Test
  void readsListsGroupsAndWholeNumbers() {
    assertThat(bind(MACHINES.list(), List.of("1e3", 2.0, 3L))).containsExactly(1000, 2, 3);
    assertThat(bind(Parameter.group("spare", "", WEIGHT), Map.of()).get(WEIGHT)).isEqualTo(1);
  }

  @Test
  void aListMayBeBareAndWithADefaultEmpty() {
    Parameter<List<String>> after = Parameter.text("after", "").list().withDefault(List.of());
    assertThat(bind(after, List.of())).isEmpty();
    assertThat(bind(after, "")).isEmpty();
    assertThat(bind(after, 3)).containsExactly("3");
    assertThat(bind(MACHINES.list(), 3)).containsExactly(3);
    refused(WEIGHT.list(), "1,5", "square brackets");
  }

  @Test
  void faultsGiveThePathTheValueAndTheRemedy() {
    refused(JOBS, List.of(Map.of("tme", 1)), "jobs.1.tme", "Did you mean 'time'?", "count");
    refused(JOBS, List.of(Map.of("weight", 1)), "jobs.1.time", "missing", "(How long it takes)");
    refused(JOBS, List.of(Map.of("time", 1, "weight", 0)), "jobs.1.weight", "above 0");
    refused(JOBS, List.of(Map.of("time", 1, "count", 0)), "jobs.1.count", "at least 1");
    refused(JOBS, List.of(7), "jobs.1", "weight, time");
    refused(MACHINES, 2.5, "'2.5'", "whole");
    refused(MACHINES, 1e10, "too large");
    refused(MACHINES.list(), List.of(), "empty");
  }

  @Test
  void theLimitOnRowsCountsCopiesOfNestedRows() {
    refused(JOBS, List.of(Map.of("time", 1, "count", "1e18")), "jobs.1.count", "1,000,000");
    Map<String, Object> batch =
        Map.of("count", 2000, "jobs", List.of(Map.of("time", 1, "count", 2000)));
    refused(Parameter.rows("batches", "", JOBS), List.of(batch), "batches.1.count", "1,000,000");
  }

  @Test
  void warningsAreFew() {
    bind(JOBS, Collections.nCopies(50, Map.of("time", "normal(mean=1, sd=1)")));
    assertThat(warnings).hasSize(4).last().asString().contains("47 more");
  }

  @Test
  void anUndeclaredParameterIsThePluginsFault() {
    Arguments job = bind(JOBS, List.of(Map.of("time", 1))).get(0);
    assertThatThrownBy(() -> job.get(MACHINES)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void onlyANearNameIsSuggested() {
    List<String> known = List.of("value", "size");
    assertThat(Suggestions.nearest("szie", known))
        .isEqualTo("Did you mean 'size'? Known: value, size.");
    assertThat(Suggestions.nearest("colour", known)).isEqualTo("Known: value, size.");
  }
}
