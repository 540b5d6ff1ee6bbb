package org.dualbound.engine.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.engine.method.Workers;

/** A coupled model on arrays. It is made once a run, and threads share it. */
final class Decomposition {
  /** The most numbers in the parts' values, and again in their tables: 800 MB each. */
  private static final long MOST_NUMBERS = 100_000_000;

  /** The most prices. A fit holds five numbers for each. */
  private static final long MOST_PRICES = MOST_NUMBERS / 5;

  /** What it costs to come to a part and price an action, in states; measured on five states. */
  private static final int VISIT_WORK = 15;

  final CoupledModel model;
  final int periods;
  final int parts;
  final int sign;
  final double discount;
  final boolean hasEvents;
  final Copies copies;

  /** By period. */
  final Layout[] layouts;

  /** By period and event index. */
  final double[][] probabilities;

  /** By kind. */
  final PartTables[] tables;

  /** The parts that an event can change without concerning them. */
  final int[] restless;

  final int mostStates;
  final int mostActions;

  /** By period: what its money is worth in period zero. */
  final double[] weights;

  /** The pairs of a state and an action in one pass over every kind's program. */
  final double work;

  /** The mean number of such pairs in one pass over all the parts on a path. */
  final double workOnPath;

  Decomposition(CoupledModel model, Workers workers) {
    this.model = model;
    List<? extends Part> all = model.parts();
    periods = model.periods();
    parts = all.size();
    sign = model.sense().sign();
    discount = model.discount();
    hasEvents = model.event(0).isPresent();
    mostStates = all.stream().mapToInt(Part::states).max().orElseThrow();
    mostActions = all.stream().mapToInt(Part::actions).max().orElseThrow();
    long states = all.stream().mapToLong(Part::states).sum();
    require(periods * Math.min(states, Integer.MAX_VALUE), MOST_NUMBERS, "states over all periods");

    probabilities = new double[periods][];
    int[][] events = new int[periods][];
    for (int period = 0; period < periods; period++) {
      List<Atom> atoms =
          model
              .event(period)
              .flatMap(Distribution::support)
              .orElse(List.of(new Atom(CoupledModel.NO_EVENT, 1)));
      events[period] = atoms.stream().mapToInt(atom -> (int) atom.value()).toArray();
      probabilities[period] = atoms.stream().mapToDouble(Atom::probability).toArray();
    }
    List<Coupling> distinct = new ArrayList<>();
    Coupling[][] couplings = couplings(events, distinct);
    copies = new Copies(all, distinct);
    layouts = layouts(events, couplings);

    tables = new PartTables[copies.kinds()];
    AtomicLong kept = new AtomicLong();
    workers.forEach(
        tables.length,
        kind ->
            tables[kind] =
                new PartTables(
                    model,
                    copies.first[kind],
                    kind,
                    layouts,
                    more -> require(kept.addAndGet(more), MOST_NUMBERS, "rewards and moves")));
    restless = IntStream.range(0, parts).filter(part -> of(part).isRestless).toArray();
    weights = DoubleStream.iterate(1, weight -> weight * discount).limit(periods).toArray();
    work = countWork();
    workOnPath = countWorkOnPath();
  }

  /** Lays out each event's links, anew only where they differ from its last ones. */
  private Coupling[][] couplings(int[][] events, List<Coupling> distinct) {
    record Laid(List<Link> links, Coupling coupling) {}
    Map<Integer, Laid> latest = new HashMap<>();
    int[] initial = model.start().parts();
    Coupling[][] couplings = new Coupling[periods][];
    for (int period = 0; period < periods; period++) {
      couplings[period] = new Coupling[events[period].length];
      for (int index = 0; index < events[period].length; index++) {
        int event = events[period][index];
        List<Link> links = model.links(period, event);
        Laid laid = latest.get(event);
        if (laid == null || !laid.links().equals(links)) {
          // The model words the faults of its links, when it is asked about any decision.
          model.isFeasible(State.of(period, event, initial), Decision.PASSIVE);
          laid = new Laid(List.copyOf(links), new Coupling(links, model.parts(), !hasEvents));
          latest.put(event, laid);
          distinct.add(laid.coupling());
        }
        couplings[period][index] = laid.coupling();
      }
    }
    return couplings;
  }

  private Layout[] layouts(int[][] events, Coupling[][] couplings) {
    Layout[] all = new Layout[periods];
    long prices = 0;
    for (int period = 0; period < periods; period++) {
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
              "The parts need more than the limit of %,d %s. Use fewer periods, or coarser states.",
              limit,
              what));
    }
  }

  PartTables of(int part) {
    return tables[copies.kindOf[part]];
  }

  /** Returns the table of one member of an event's coupling. */
  StepTable table(int period, int index, int member) {
    Layout layout = layouts[period];
    return of(layout.couplings[index].parts[member]).concerned[period][layout.entry[index][member]];
  }

  /** Returns an event's index in its period. */
  int index(int period, double event) {
    int index = Arrays.binarySearch(layouts[period].events, (int) event);
    if (index < 0 || event != (int) event) {
      throw undrawable("Period " + period + " has the event " + event);
    }
    return index;
  }

  static InputException undrawable(String what) {
    return new InputException(
        what + ", which the instance's distributions cannot draw. Use scenarios that they can.");
  }

  /** Returns a zero for each price, by period and place. */
  double[][] zeroPrices() {
    return Arrays.stream(layouts).map(layout -> new double[layout.size]).toArray(double[][]::new);
  }

  private double countWork() {
    double sum = 0;
    for (PartTables kind : tables) {
      for (StepTable[] entries : kind.concerned) {
        int actions = entries.length == 0 ? 0 : entries[0].actions();
        sum += (double) kind.states * ((entries.length + kind.outcomes.length) * actions + 1);
      }
    }
    return sum;
  }

  private double countWorkOnPath() {
    double sum = 0;
    for (int kind = 0; kind < tables.length; kind++) {
      PartTables own = tables[kind];
      double visits = own.isRestless ? periods : 0;
      for (int period = 0; period < periods; period++) {
        int[] indexes = layouts[period].eventOfEntry[kind];
        for (int entry = 0; entry < indexes.length; entry++) {
          visits += probabilities[period][indexes[entry]] * own.concerned[period][entry].actions();
        }
      }
      sum += visits * copies.count[kind] * (own.states + VISIT_WORK);
    }
    return sum + periods;
  }
}
