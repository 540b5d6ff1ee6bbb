package org.dualbound.knapsack.provider;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.plugin.Training;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.bound.sets.SetValues;
import org.dualbound.knapsack.bound.sets.TrackedKindSearch;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.PackingInstance;

/** What providers ask of a model: its plain data, a larger copy, and which methods suit it. */
final class PackingModels {
  private static final long MOST_ITEMS = 1_000_000;
  private static final int MOST_FITTED = 20_000;
  private static final int MOST_FITTED_BY_DEFAULT = 3_000;

  private PackingModels() {}

  static PackingInstance plain(Packing model) {
    double[] values = model.items().stream().mapToDouble(Item::value).toArray();
    return model instanceof Covering covering
        ? new PackingInstance(
            covering.duration(),
            values,
            model.sources(),
            covering.fallbackCost(),
            covering.fallbackLife())
        : new PackingInstance(((Knapsack) model).capacity(), values, model.sources(), 0, 0);
  }

  /** Returns copies of every item, as section 3.1 grows an instance. */
  static List<Item> copies(List<Item> items, int factor) {
    long count = (long) items.size() * factor;
    if (count > MOST_ITEMS) {
      throw new LimitException(
          "Scale %d makes %d rows, and the limit is %d. Use a smaller scale."
              .formatted(factor, count, MOST_ITEMS));
    }
    List<Item> copies = new ArrayList<>();
    for (Item item : items) {
      for (int copy = 1; copy <= factor; copy++) {
        copies.add(new Item(item.name() + " (" + copy + ")", item.value(), item.size()));
      }
    }
    return copies;
  }

  static double times(double amount, int factor) {
    return BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(factor)).doubleValue();
  }

  /** Returns the table that {@code lookahead} and {@code sets} share. */
  static SetValues setValues(Packing model, RandomGenerator training) {
    return Training.shared(
        training, SetValues.class, unused -> TrackedKindSearch.search(kindsToFit(model)));
  }

  private static boolean hasChoices(Packing model) {
    return !model.items().isEmpty() && !model.isFinal(model.start());
  }

  static ItemKinds kindsToFit(Packing model) {
    if (!hasChoices(model)) {
      throw new LimitException("This instance leaves nothing to choose. Use greedy and linear.");
    }
    if (model.items().size() > MOST_FITTED) {
      throw new LimitException(
          "Value functions are fitted for at most %d items, and there are %d. Use greedy and linear."
              .formatted(MOST_FITTED, model.items().size()));
    }
    return new ItemKinds(plain(model));
  }

  private static boolean isModerate(Packing model) {
    return hasChoices(model) && model.items().size() <= MOST_FITTED_BY_DEFAULT;
  }

  /** A table that tracks every item leaves little to gain, and small runs should be quick. */
  static boolean outgrowsSets(Packing model) {
    return isModerate(model) && !TrackedKindSearch.isComplete(new ItemKinds(plain(model)));
  }

  static boolean suitsSets(Packing model) {
    return isModerate(model) && TrackedKindSearch.isPromising(new ItemKinds(plain(model)));
  }
}
