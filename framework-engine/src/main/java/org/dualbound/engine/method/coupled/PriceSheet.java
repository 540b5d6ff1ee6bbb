package org.dualbound.engine.method.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.Explanation;
import org.dualbound.api.coupled.Link;

/** The prices behind the policy, as a table that a reader can act on. */
final class PriceSheet {
  /** About the most rows. Periods are thinned to keep to it, since a result holds its table. */
  private static final int MOST_ROWS = 5000;

  private final PartValues values;
  private final Decomposition parts;
  private final List<List<Object>> rows = new ArrayList<>();

  PriceSheet(PartValues values) {
    this.values = values;
    parts = values.parts;
  }

  Explanation explanation() {
    long perPeriod = Arrays.stream(parts.tables).mapToLong(kind -> kind.states).sum();
    // The first period's rows may be few, so a second period is always shown.
    int every = (int) Math.min((parts.periods + 1) / 2, 1 + perPeriod * parts.periods / MOST_ROWS);
    for (int period = 0; period < parts.periods; period += every) {
      addBudgets(period);
      for (int kind = 0; kind < parts.tables.length; kind++) {
        if (parts.hasEvents) {
          addWorths(period, kind);
        } else {
          addGains(period, kind);
        }
      }
    }
    String thinned = every == 1 ? "" : " One period in " + every + " is shown.";
    return parts.hasEvents
        ? new Explanation(
            "At each event, act if the reward is more than the prices of what the parts give up. A part's price is what its state is worth over the state below: for a stock, the least to take for one unit when that many are left. A budget's price is the worth of one more unit."
                + thinned,
            List.of("periods left", "name", "state", "price"),
            rows)
        : new Explanation(
            "Look up what each part gains by acting in its state, and act on the largest gains for each unit of budget, while they are positive and the links allow. A budget's row gives the gain from one more unit."
                + thinned,
            List.of("periods left", "name", "state", "action", "gain"),
            rows);
  }

  /** Adds each budget's price, as a mean over the events. */
  private void addBudgets(int period) {
    int stage = parts.stages.of(period);
    Layout layout = parts.layouts[stage];
    Map<String, Double> means = new LinkedHashMap<>();
    for (int index = 0; index < layout.events.length; index++) {
      Link.Budget[] budgets = layout.couplings[index].budgets;
      for (int budget = 0; budget < budgets.length; budget++) {
        double price = values.prices[stage][layout.budgetsAt[index] + budget];
        means.merge(budgets[budget].name(), parts.probabilities[stage][index] * price, Double::sum);
      }
    }
    int left = parts.periods - period;
    means.forEach(
        (name, price) ->
            rows.add(
                parts.hasEvents
                    ? List.of(left, name, "", price)
                    : List.of(left, name, "", "", price)));
  }

  /** In the first period a part's state is known, so its one row comes near the top. */
  private void addWorths(int period, int kind) {
    double[] after = values.after(period, kind, new double[parts.tables[kind].states]);
    String name = name(kind);
    for (int state = parts.tables[kind].states - 1; state > 0; state--) {
      if (period > 0 || state == Math.max(1, parts.tables[kind].initial)) {
        double worth = parts.discount * (after[state] - after[state - 1]);
        rows.add(List.of(parts.periods - period, name, state, worth));
      }
    }
  }

  private void addGains(int period, int kind) {
    int part = parts.copies.first[kind];
    StepTable table = parts.tables[kind].concerned[parts.stages.of(period)][0];
    double[] ofActions = new double[table.actions()];
    String name = name(kind);
    for (int state = 0; state < parts.tables[kind].states; state++) {
      values.ofActions(period, part, table, state, ofActions);
      for (int action = 1; action < table.actions(); action++) {
        if (table.allows(state, action)) {
          double gain = ofActions[action] - ofActions[0];
          rows.add(List.of(parts.periods - period, name, state, action, gain));
        }
      }
    }
  }

  private String name(int kind) {
    int others = parts.copies.count[kind] - 1;
    return parts.model.partName(parts.copies.first[kind])
        + (others == 0 ? "" : " and " + others + " like it");
  }
}
