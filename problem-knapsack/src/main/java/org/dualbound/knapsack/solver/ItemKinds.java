package org.dualbound.knapsack.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.noise.Distribution;

/**
 * Either problem as one of maximising, with identical items grouped into kinds. Trying an item
 * earns its {@code entry}, and its {@code prize} too if the path goes on. One may also stop: a
 * knapsack gains nothing by that, and a covering finishes on fallbacks.
 *
 * <p>That fallbacks come last loses nothing. Their life is known, so a policy learns nothing from
 * one. It can put the fallback off, act as if it had been used, and pay only if it is still needed.
 */
public final class ItemKinds {
  /**
   * Identical items.
   *
   * @param entry the reward for trying one: minus a component's cost
   * @param prize the reward if it fits: an item's value
   * @param size its size
   * @param items their indices, in rising order
   */
  public record Kind(double entry, double prize, Distribution size, List<Integer> items) {
    /** Returns the number of items. */
    public int count() {
      return items.size();
    }

    /** Returns the reward of an item that fits. */
    public double reward() {
      return entry + prize;
    }
  }

  private record Key(double value, Distribution size) {}

  private final List<Kind> kinds = new ArrayList<>();
  private final int[] kindOfItem;
  private final PackingInstance instance;

  /** Groups an instance's items. */
  public ItemKinds(PackingInstance instance) {
    this.instance = instance;
    int sign = instance.sign();
    kindOfItem = new int[instance.count()];
    Map<Key, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < kindOfItem.length; i++) {
      Key key = new Key(instance.values()[i], instance.sizes().get(i));
      groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(i);
    }
    groups.forEach(
        (key, items) -> {
          items.forEach(item -> kindOfItem[item] = kinds.size());
          double value = key.value();
          kinds.add(new Kind(sign < 0 ? -value : 0, sign > 0 ? value : 0, key.size(), items));
        });
  }

  /** Returns the number of kinds. */
  public int count() {
    return kinds.size();
  }

  /** Returns the number of items. */
  public int itemCount() {
    return kindOfItem.length;
  }

  /** Returns a kind; they are numbered in order of their first rows. */
  public Kind get(int kind) {
    return kinds.get(kind);
  }

  /** Returns the kind of an item. */
  public int kindOf(int item) {
    return kindOfItem[item];
  }

  /** Returns the rule for what fits. */
  public Ticks ruler() {
    return instance.ruler();
  }

  /** Returns what turns a reward here into the model's: 1 for a knapsack, -1 for a covering. */
  public int sign() {
    return instance.sign();
  }

  /** Returns the reward for stopping with this room. It never rises with the room. */
  public double stopReward(long room) {
    return instance.isCovering() ? -instance.costToFinish(room) : 0;
  }

  /** Returns a rate such that stopping earns at most that much for each unit of room. */
  public double stopRate() {
    return instance.isCovering() ? -instance.fallbackCost() / instance.fallbackLife() : 0;
  }

  /** Returns the capacity or time that is left with this room. */
  public double length(long room) {
    return ruler().length(instance.isCovering() ? room + 1 : room);
  }
}
