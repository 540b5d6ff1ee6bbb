package org.dualbound.knapsack.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.dualbound.api.noise.Distribution;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.Ruler;

/**
 * Either problem as one of maximising, with identical items grouped into kinds. Trying an item
 * earns its {@code entry}, and its {@code prize} too if the path goes on. One may also stop: a
 * knapsack gains nothing by that, and a covering finishes on fallbacks.
 *
 * <p>That fallbacks come last loses nothing. Their life is known, so a policy learns nothing from
 * one. It can put the fallback off, act as if it had been used, and pay only if it is still needed.
 */
public final class Kinds {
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
  private final Ruler ruler;
  private final int sign;
  private final double stopRate;
  private final LongToDoubleFunction stopReward;

  /** Groups a model's items. It keeps no reference to the model. */
  public Kinds(Packing model) {
    ruler = model.ruler();
    sign = model.sense().sign();
    kindOfItem = new int[model.items().size()];
    Map<Key, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < kindOfItem.length; i++) {
      Item item = model.items().get(i);
      groups.computeIfAbsent(new Key(item.value(), item.size()), key -> new ArrayList<>()).add(i);
    }
    groups.forEach(
        (key, items) -> {
          items.forEach(item -> kindOfItem[item] = kinds.size());
          double value = key.value();
          kinds.add(new Kind(sign < 0 ? -value : 0, sign > 0 ? value : 0, key.size(), items));
        });
    if (model instanceof Covering covering) {
      double cost = covering.fallbackCost();
      double life = covering.fallbackLife();
      Covering bare = new Covering(covering.duration(), cost, life, List.of());
      stopRate = -cost / life;
      stopReward = room -> -bare.costToFinish(room);
    } else {
      stopRate = 0;
      stopReward = room -> 0;
    }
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
  public Ruler ruler() {
    return ruler;
  }

  /** Returns what turns a reward here into the model's: 1 for a knapsack, -1 for a covering. */
  public int sign() {
    return sign;
  }

  /** Returns the reward for stopping with this room. It never rises with the room. */
  public double stopReward(long room) {
    return stopReward.applyAsDouble(room);
  }

  /** Returns a rate such that stopping earns at most that much for each unit of room. */
  public double stopRate() {
    return stopRate;
  }
}
