package org.dualbound.knapsack;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;

/**
 * Tries items in an order that never changes. Both models run it on fast code, so prefer it to a
 * lambda.
 */
public final class FixedOrder implements Policy<State, Integer> {
  private final Packing model;
  private final List<Integer> order;

  /**
   * Creates the policy.
   *
   * @param order indices of items, each at most once. A knapsack needs them all; a covering turns
   *     to its fallback after the last
   */
  public FixedOrder(Packing model, List<Integer> order) {
    this.model = model;
    this.order = List.copyOf(order);
    int count = model.items().size();
    BitSet seen = new BitSet();
    for (int item : order) {
      if (item < 0 || item >= count || seen.get(item)) {
        throw new InputException(
            "The order has %d out of range or twice. Use each of 0 to %d once."
                .formatted(item, count - 1));
      }
      seen.set(item);
    }
    if (model instanceof Knapsack && order.size() < count) {
      throw new InputException(
          "The order leaves out item " + seen.nextClearBit(0) + ". List every item.");
    }
  }

  /** Returns the indices of the items, first to last. */
  public List<Integer> order() {
    return order;
  }

  @Override
  public Integer decide(State state) {
    for (Integer item : order) {
      if (!state.isUsed(item)) {
        return item;
      }
    }
    return model.items().size();
  }

  @Override
  public Optional<Explanation> explain() {
    List<List<Object>> rows = new ArrayList<>();
    for (int index : order) {
      Item item = model.items().get(index);
      rows.add(List.of(rows.size() + 1, item.name(), item.value(), item.size().mean()));
    }
    if (model instanceof Covering covering) {
      rows.add(
          List.of(rows.size() + 1, "fallback", covering.fallbackCost(), covering.fallbackLife()));
      return Optional.of(
          new Explanation(
              "Use the components in this order, then fallbacks, until the duration is covered.",
              List.of("order", "component", "cost", "mean life"),
              rows));
    }
    return Optional.of(
        new Explanation(
            "Insert the items in this order until one does not fit.",
            List.of("order", "item", "value", "mean size"),
            rows));
  }
}
