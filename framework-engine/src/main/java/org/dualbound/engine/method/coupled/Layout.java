package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The events that a stage can have, their links, and the places of their prices in the stage's
 * array. Stages that agree in these share one layout.
 *
 * <p>An <em>entry</em> is a kind of part at an event that concerns it. It has a price for each
 * action but the passive one, which is added to that action's reward. Each budget has a price a
 * unit. Prices are <em>balanced</em> if no budget's is negative, and those of each group's members
 * sum to minus what the action costs in budgets. Then no feasible decision loses by them.
 */
final class Layout {
  /** The events, in rising order. An event's <em>index</em> is its place here. */
  final int[] events;

  final Coupling[] couplings;

  /** By event index and member: which of its kind's entries this is. */
  final int[][] entry;

  /** By event index and member: the place of the price of action 1. */
  final int[][] priceAt;

  /** By event index: the place of the first budget's price. */
  final int[] budgetsAt;

  /** By event index: one group for each set of copies. */
  final int[][] leaders;

  /** By kind and entry: the event index. */
  final int[][] eventOfEntry;

  /** By kind and entry: the place of the price of action 1. */
  final int[][] priceOfEntry;

  /** The number of prices. */
  final int size;

  Layout(int[] events, Coupling[] couplings, Copies copies) {
    this.events = events;
    this.couplings = couplings;
    int[] entries = new int[copies.kinds()];
    for (Coupling coupling : couplings) {
      for (int part : coupling.parts) {
        entries[copies.kindOf[part]] += copies.first[copies.kindOf[part]] == part ? 1 : 0;
      }
    }
    eventOfEntry = Arrays.stream(entries).mapToObj(int[]::new).toArray(int[][]::new);
    priceOfEntry = Arrays.stream(entries).mapToObj(int[]::new).toArray(int[][]::new);
    entry = new int[events.length][];
    priceAt = new int[events.length][];
    leaders = new int[events.length][];
    budgetsAt = new int[events.length];
    Arrays.fill(entries, 0);
    int place = 0;
    for (int index = 0; index < events.length; index++) {
      budgetsAt[index] = placeMembers(index, place, entries, copies);
      place = budgetsAt[index] + couplings[index].budgets.length;
    }
    size = place;
  }

  /** Returns the number of members, summed over the events. */
  long members() {
    return Arrays.stream(couplings).mapToLong(coupling -> coupling.parts.length).sum();
  }

  private int placeMembers(int index, int from, int[] entries, Copies copies) {
    Coupling coupling = couplings[index];
    entry[index] = new int[coupling.parts.length];
    priceAt[index] = new int[coupling.parts.length];
    IntStream.Builder leading = IntStream.builder();
    int place = from;
    for (int group = 0; group < coupling.groups(); group++) {
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        int kind = copies.kindOf[coupling.parts[i]];
        if (entries[kind] == 0 || eventOfEntry[kind][entries[kind] - 1] != index) {
          eventOfEntry[kind][entries[kind]] = index;
          priceOfEntry[kind][entries[kind]++] = place;
          place += coupling.actions[group] - 1;
          if (i == coupling.firstMember[group]) {
            leading.add(group);
          }
        }
        entry[index][i] = entries[kind] - 1;
        priceAt[index][i] = priceOfEntry[kind][entries[kind] - 1];
      }
    }
    leaders[index] = leading.build().toArray();
    return place;
  }
}
