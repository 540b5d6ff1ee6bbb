package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.load.binding.Binder;
import org.dualbound.scheduling.Scheduling.Objective;
import org.dualbound.scheduling.provider.SchedulingProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredecessorColumnTest {
  /** The last job follows the entry. If that is row 6, the twins follow the last job in turn. */
  private static Instance site(String entry, boolean ids) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String name : List.of("dig", "pour, then cure", "wall", "2", "twin", "twin", "last")) {
      Map<String, Object> row =
          new HashMap<>(Map.of("name", name, "time", 1, "count", name.equals("wall") ? 2 : 1));
      if (ids) {
        row.put("id", 10 * (rows.size() + 1));
      }
      row.put(
          "after",
          name.equals("last")
              ? List.of(entry)
              : name.equals("twin") && entry.equals("6") ? List.of("last") : List.of());
      rows.add(row);
    }
    return new Instance(
        "scheduling", Map.of("machines", 99, "objective", "makespan", "jobs", rows));
  }

  private static List<String> followed(String entry, boolean ids) {
    Scheduling model = create(site(entry, ids));
    return model.predecessors(7).stream().map(model::sourceName).toList();
  }

  private static Scheduling create(Instance instance) {
    SchedulingProblem problem = new SchedulingProblem();
    return problem.create(Binder.bind(problem.parameters(), instance.values(), warning -> {}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dig | false | dig",
        "pour, then cure | false | pour, then cure",
        "wall | false | wall #1/wall #2",
        "wall #2 | false | wall #2",
        "2 | false | 2",
        "1, 4 | false | dig/2",
        "3FS | false | wall #1/wall #2",
        "1FS+0 days,1 | false | dig",
        "20,dig | true | pour, then cure/dig",
        "50fs | true | twin"
      })
  void readsNamesIdsAndRowNumbers(String entry, boolean ids, String names) {
    assertThat(String.join("/", followed(entry, ids))).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1FS+2 days | false | '1FS+2 days' has a lag",
        "3,1-50% | false | '1-50%' has a lag",
        "1SS | false | '1SS' is not a finish-to-start",
        "10FF+1d | true | '10FF+1d' is not a finish-to-start",
        "digg | false | 'digg' is no job's name or row number",
        "1 | true | '1' is no job's name or id",
        "twin | false | job 5 or job 6",
        "last | false | cycle: 'last' after 'last'.",
        "6 | false | cycle: 'last' after 'twin' after 'last'."
      },
      quoteCharacter = '"')
  void refusesWhatItCannotHonourAndShowsIt(String entry, boolean ids, String message) {
    assertThatThrownBy(() -> followed(entry, ids))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void scalingRepeatsTheWholeProject() {
    Scheduling model = new SchedulingProblem().scale(create(site("dig", false)), 3);
    assertThat(model.predecessors(7 * 3 + 2)).containsExactly(2);
    assertThat(model.objective()).isEqualTo(Objective.MAKESPAN);
  }
}
