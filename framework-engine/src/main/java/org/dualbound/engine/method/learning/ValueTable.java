package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualbound.engine.data.Storable;
import org.dualbound.engine.graph.LongIndex;
import org.dualbound.engine.graph.Reading;
import org.jspecify.annotations.Nullable;

/** A fitted value function, as plain data. Values are gains. It is filled once, and then shared. */
final class ValueTable implements Storable {

  /** An odd factor that spreads small shapes over all the bits. */
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private final LongIndex shapes = new LongIndex();
  private final ArrayList<StateLayout> layouts = new ArrayList<>();
  private final LongIndex keys = new LongIndex();
  private final ArrayList<CellValue> values = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Parts(
      long[] shapes, List<StateLayout> layouts, long[] keys, List<CellValue> values) {}

  ValueTable() {}

  @SuppressWarnings("UnusedMethod") // It reads what was stored.
  private ValueTable(Parts parts) {
    Arrays.stream(parts.shapes()).forEach(shapes::add);
    layouts.addAll(parts.layouts());
    Arrays.stream(parts.keys()).forEach(keys::add);
    values.addAll(parts.values());
  }

  @Override
  public Record stored() {
    return new Parts(shapes.keys(), layouts, keys.keys(), values);
  }

  void addLayout(long shape, StateLayout layout) {
    shapes.add(shape * SPREAD);
    layouts.add(layout);
  }

  @Nullable StateLayout layout(long shape) {
    int number = shapes.find(shape * SPREAD);
    return number < 0 ? null : layouts.get(number);
  }

  List<StateLayout> layouts() {
    return layouts;
  }

  /** Sets the fit of a cell or a stage. */
  void put(long key, CellValue value) {
    int number = keys.add(key);
    if (number == values.size()) {
      values.add(value);
    } else {
      values.set(number, value);
    }
  }

  /** Returns the fit of a state's cell, or else of its stage, or else null. */
  @Nullable CellValue find(Reading reading) {
    StateLayout layout = layout(reading.shape);
    if (layout == null) {
      return null;
    }
    long stage = layout.stage(reading.shape, reading.numbers);
    int number = keys.find(layout.cell(stage, reading.numbers));
    number = number < 0 ? keys.find(stage) : number;
    return number < 0 ? null : values.get(number);
  }
}
