package org.dualbound.api.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;

/** The decisions that are feasible in one state. */
final class Decisions {
  /** The most that a listing may try, in decisions times parts. It takes about 0.1 s and 40 MB. */
  private static final int MOST_TRIED = 10_000_000;

  /** If this many groups can act at once, their subsets alone are too many to list. */
  private static final int MOST_AT_ONCE = 17;

  private final CoupledModel model;
  private final State state;
  private final List<? extends Part> parts;
  private final List<Link.Budget> budgets = new ArrayList<>();

  /** The sets of parts that take one action. Every part that may act is in one. */
  private final List<List<Integer>> groups = new ArrayList<>();

  private long tried;

  Decisions(CoupledModel model, State state) {
    this.model = model;
    this.state = state;
    parts = model.parts();
    boolean[] mayAct = new boolean[parts.size()];
    Arrays.fill(mayAct, model.event(0).isEmpty());
    boolean[] shares = new boolean[parts.size()];
    for (Link link : model.links(state.period(), state.event())) {
      for (int part : link.parts()) {
        if (part >= parts.size()) {
          throw fault(link, "names part " + part + ". The last is " + (parts.size() - 1));
        }
        mayAct[part] = true;
      }
      if (link instanceof Link.Budget budget) {
        budgets.add(budget);
      } else if (!link.parts().isEmpty()) {
        addShared(link, shares);
      }
    }
    for (int part = 0; part < mayAct.length; part++) {
      if (mayAct[part] && !shares[part]) {
        groups.add(List.of(part));
      }
    }
  }

  private void addShared(Link link, boolean[] shares) {
    for (int part : link.parts()) {
      if (shares[part]) {
        throw fault(
            link,
            "names '%s', which shares another decision. Merge the two links"
                .formatted(model.partName(part)));
      }
      if (parts.get(part).actions() != parts.get(link.parts().get(0)).actions()) {
        throw fault(link, "has parts with different numbers of actions. Give them the same");
      }
      shares[part] = true;
    }
    groups.add(link.parts());
  }

  private InputException fault(Link link, String what) {
    return new InputException(
        "In period %s, the link '%s' %s.".formatted(state.period(), link.name(), what));
  }

  boolean contains(Decision decision) {
    int active = 0;
    for (List<Integer> group : groups) {
      int action = decision.action(group.get(0));
      if (!allows(group, action)
          || group.stream().anyMatch(part -> decision.action(part) != action)) {
        return false;
      }
      active += action == 0 ? 0 : group.size();
    }
    return active == decision.active() && isCovered(decision);
  }

  List<Decision> list() {
    List<Decision> found = new ArrayList<>(List.of(Decision.PASSIVE));
    groups.forEach(group -> allows(group, 0));
    extend(new int[parts.size()], 0, 0, found);
    return found;
  }

  /** Adds every decision that differs from a feasible one by letting later groups act. */
  private void extend(int[] actions, int from, int acting, List<Decision> found) {
    for (int index = from; index < groups.size(); index++) {
      List<Integer> group = groups.get(index);
      for (int action = 1; action < parts.get(group.get(0)).actions(); action++) {
        if (allows(group, action)) {
          set(actions, group, action);
          Decision decision = Decision.of(actions);
          spend(acting);
          if (isCovered(decision)) {
            found.add(decision);
            extend(actions, index + 1, acting + 1, found);
          }
          set(actions, group, 0);
        }
      }
    }
  }

  private void spend(int acting) {
    tried += parts.size();
    if (tried > MOST_TRIED || acting >= MOST_AT_ONCE) {
      throw new LimitException(
          "The %s parts have too many joint actions to list. Use 'run' with the bounds that go part by part, or a smaller instance."
              .formatted(parts.size()));
    }
  }

  private static void set(int[] actions, List<Integer> group, int action) {
    group.forEach(part -> actions[part] = action);
  }

  private boolean allows(List<Integer> group, int action) {
    for (int index : group) {
      Part part = parts.get(index);
      if (action < 0
          || action >= part.actions()
          || !part.allows(state.period(), state.event(), state.part(index), action)) {
        if (action == 0) {
          throw new InputException(
              "In period %s, '%s' does not allow action 0 in state %s, so its links may be impossible to meet. Allow it, at a high cost if need be."
                  .formatted(state.period(), model.partName(index), state.part(index)));
        }
        return false;
      }
    }
    return true;
  }

  private boolean isCovered(Decision decision) {
    for (Link.Budget budget : budgets) {
      double used = 0;
      for (int part : budget.parts()) {
        used += budget.usedBy(part, decision.action(part));
      }
      if (!budget.covers(used)) {
        return false;
      }
    }
    return true;
  }
}
