package org.dualbound.engine.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class InstanceTest {
  @Test
  void keepsASerializableCopy() throws Exception {
    List<Object> rows = new ArrayList<>(List.of(Map.of("size", 2)));
    Instance instance = new Instance("knapsack", Map.of("items", rows.subList(0, 1)));
    rows.clear();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(instance);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(new Instance("knapsack", Map.of("items", List.of(Map.of("size", 2)))));
  }

  @Test
  void refusesWhatIsNotPlainData() {
    assertThatThrownBy(() -> new Instance("p", Map.of("a", List.of(1, Optional.empty()))))
        .hasMessageStartingWith("a.2: ");
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    assertThatThrownBy(() -> new Instance("p", Map.of("a", cycle))).hasMessageContaining("cycle");
  }
}
