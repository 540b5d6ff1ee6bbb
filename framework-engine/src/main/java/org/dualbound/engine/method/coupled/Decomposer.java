package org.dualbound.engine.method.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.dualbound.api.LimitException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/** Asks a model about its events, links and parts, and makes its {@link Decomposition}. */
final class Decomposer {
  /** The most numbers in the parts' values, and again in their tables: 800 MB each. */
  private static final long MOST_NUMBERS = 100_000_000;

  /** The most prices. A fit holds five numbers for each. */
  private static final long MOST_PRICES = MOST_NUMBERS / 5;

  private static final List<Atom> NO_EVENTS = List.of(new Atom(CoupledModel.NO_EVENT, 1));

  private Decomposer() {}

  static Decomposition decompose(CoupledModel model, Workers workers, RunClock clock) {
    List<? extends Part> all = model.parts();
    int periods = model.periods();
    long states = Math.min(Integer.MAX_VALUE, all.stream().mapToLong(Part::states).sum());
    require(periods * states, MOST_NUMBERS, "states over all periods");

    double[][] probabilities = new double[periods][];
    int[][] events = new int[periods][];
    List<Atom> before = List.of();
    for (int period = 0; period < periods; period++) {
      List<Atom> atoms = model.event(period).flatMap(Distribution::support).orElse(NO_EVENTS);
      boolean same = atoms.equals(before);
      events[period] =
          same ? events[period - 1] : atoms.stream().mapToInt(atom -> (int) atom.value()).toArray();
      probabilities[period] =
          same
              ? probabilities[period - 1]
              : atoms.stream().mapToDouble(Atom::probability).toArray();
      before = atoms;
    }
    clock.report("Reading the parts", 0);
    List<Coupling> distinct = new ArrayList<>();
    Coupling[][] couplings = couplings(model, events, distinct);
    Copies copies = new Copies(all, distinct);
    Layout[] layouts = layouts(events, couplings, copies);

    PartTables[] tables = new PartTables[copies.kinds()];
    AtomicLong kept = new AtomicLong();
    LongConsumer keeping = more -> require(kept.addAndGet(more), MOST_NUMBERS, "rewards and moves");
    workers.forEach(
        tables.length,
        kind -> {
          clock.report("Reading the parts", (double) kind / tables.length);
          clock.requireNotStopped();
          tables[kind] = new Tabulator(model, copies.first[kind], keeping).tabulate(kind, layouts);
        });
    int[][] joined = new int[all.size()][];
    Arrays.setAll(joined, part -> new int[] {part});
    return new Decomposition(model, joined, copies, layouts, probabilities, tables);
  }

  /** Lays out each event's links, anew only where they differ from its last ones. */
  private static Coupling[][] couplings(
      CoupledModel model, int[][] events, List<Coupling> distinct) {
    record Laid(List<Link> links, Coupling coupling) {}
    Map<Integer, Laid> latest = new HashMap<>();
    int[] initial = model.start().parts();
    int[] actions = model.parts().stream().mapToInt(Part::actions).toArray();
    boolean everyPartActs = model.event(0).isEmpty();
    Coupling[][] couplings = new Coupling[events.length][];
    for (int period = 0; period < events.length; period++) {
      couplings[period] = new Coupling[events[period].length];
      for (int index = 0; index < events[period].length; index++) {
        int event = events[period][index];
        List<Link> links = model.links(period, event);
        Laid laid = latest.get(event);
        if (laid == null || !laid.links().equals(links)) {
          // The model words the faults of its links, when it is asked about any decision.
          model.isFeasible(State.of(period, event, initial), Decision.PASSIVE);
          laid = new Laid(List.copyOf(links), new Coupling(links, actions, everyPartActs));
          latest.put(event, laid);
          distinct.add(laid.coupling());
        }
        couplings[period][index] = laid.coupling();
      }
      if (period > 0 && Arrays.equals(couplings[period], couplings[period - 1])) {
        couplings[period] = couplings[period - 1];
      }
    }
    return couplings;
  }

  /** Lays out each period, given its events and their couplings. */
  static Layout[] layouts(int[][] events, Coupling[][] couplings, Copies copies) {
    Layout[] all = new Layout[events.length];
    long prices = 0;
    for (int period = 0; period < all.length; period++) {
      all[period] =
          period > 0
                  && Arrays.equals(events[period], events[period - 1])
                  && Arrays.equals(couplings[period], couplings[period - 1])
              ? all[period - 1]
              : new Layout(events[period], couplings[period], copies);
      prices += all[period].size;
      require(prices, MOST_PRICES, "prices, one for each period, event and part concerned");
    }
    return all;
  }

  private static void require(long needed, long limit, String what) {
    if (needed > limit) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "The parts need more than the limit of %,d %s; use fewer periods, or coarser states.",
              limit,
              what));
    }
  }
}
