package org.dualbound.engine.method.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.dualbound.api.LimitException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/** Asks a model about its events, links and parts, and makes its {@link Decomposition}. */
final class Decomposer {
  /** The most numbers in the parts' values, and again in their tables: 800 MB each. */
  private static final long MOST_NUMBERS = 100_000_000;

  /** The most prices. A fit holds five numbers for each. */
  private static final long MOST_PRICES = MOST_NUMBERS / 5;

  private static final List<Atom> NO_EVENTS = List.of(new Atom(CoupledModel.NO_EVENT, 1));

  /** A model keeps a price for each period while a plain pass is this cheap, and can be paired. */
  private static final double MOST_WORK_BY_PERIOD = 8e7;

  /** About how many stages the like periods of a larger model are cut into. It was not tuned. */
  private static final int STAGES = 48;

  /** Periods that are alike, from a first one on. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Run(int first, int[] events, double[] probabilities, Coupling[] couplings) {}

  private record Laid(List<Link> links, Coupling coupling) {}

  private final CoupledModel model;
  private final RunClock clock;
  private final int[] actions;
  private final Map<Integer, Laid> latest = new HashMap<>();
  private final List<Coupling> distinct = new ArrayList<>();

  private Decomposer(CoupledModel model, RunClock clock) {
    this.model = model;
    this.clock = clock;
    actions = model.parts().stream().mapToInt(Part::actions).toArray();
  }

  static Decomposition decompose(CoupledModel model, Workers workers, RunClock clock) {
    return decompose(model, MOST_WORK_BY_PERIOD, workers, clock);
  }

  /** Lets like periods share their prices if a pass by period would take more than this work. */
  static Decomposition decompose(
      CoupledModel model, double mostWork, Workers workers, RunClock clock) {
    List<? extends Part> all = model.parts();
    boolean mayShare =
        model.event(0).isPresent()
            && model.discount() == 1
            && all.stream().allMatch(Part::isSteady);
    long states = Math.min(Integer.MAX_VALUE, all.stream().mapToLong(Part::states).sum());
    require((mayShare ? 1 : model.periods()) * states, MOST_NUMBERS, "states over all periods");
    Decomposer reader = new Decomposer(model, clock);
    List<Run> runs = reader.runs();
    List<Run> cut = reader.cut(runs, mayShare && reader.plainWork(runs) > mostWork);
    Stages stages =
        new Stages(
            IntStream.concat(cut.stream().mapToInt(Run::first), IntStream.of(model.periods()))
                .toArray());
    Copies copies = new Copies(all, reader.distinct);
    Layout[] layouts =
        layouts(
            cut.stream().map(Run::events).toArray(int[][]::new),
            cut.stream().map(Run::couplings).toArray(Coupling[][]::new),
            copies);
    PartTables[] tables = new PartTables[copies.kinds()];
    AtomicLong kept = new AtomicLong();
    LongConsumer keeping = more -> require(kept.addAndGet(more), MOST_NUMBERS, "rewards and moves");
    workers.forEach(
        tables.length,
        kind -> {
          clock.report("Reading the parts", (double) kind / tables.length);
          clock.requireNotStopped();
          tables[kind] =
              new Tabulator(model, copies.first[kind], keeping).tabulate(kind, stages, layouts);
        });
    int[][] joined = new int[all.size()][];
    Arrays.setAll(joined, part -> new int[] {part});
    double[][] probabilities = cut.stream().map(Run::probabilities).toArray(double[][]::new);
    Decomposition parts =
        new Decomposition(model, stages, joined, copies, layouts, probabilities, tables);
    requireRoom(parts);
    return parts;
  }

  /** Lists the runs of periods that have the same events, chances and links. */
  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    List<Atom> before = List.of();
    Laid[] laid = {};
    Run run = new Run(0, new int[0], new double[0], new Coupling[0]);
    for (int period = 0; period < model.periods(); period++) {
      clock.report("Reading the links", (double) period / model.periods());
      clock.requireNotStopped();
      List<Atom> atoms = model.event(period).flatMap(Distribution::support).orElse(NO_EVENTS);
      boolean same = atoms.equals(before);
      int[] events =
          same ? run.events() : atoms.stream().mapToInt(atom -> (int) atom.value()).toArray();
      double[] chances =
          same ? run.probabilities() : atoms.stream().mapToDouble(Atom::probability).toArray();
      laid = same ? laid : new Laid[events.length];
      for (int index = 0; index < events.length; index++) {
        List<Link> links = model.links(period, events[index]);
        if (laid[index] == null || !laid[index].links().equals(links)) {
          laid[index] = lay(period, events[index], links);
          same = false;
        }
      }
      if (!same) {
        run =
            new Run(
                period,
                events,
                chances,
                Arrays.stream(laid).map(Laid::coupling).toArray(Coupling[]::new));
        runs.add(run);
      }
      before = atoms;
    }
    return runs;
  }

  /** Lays out an event's links, anew only if they differ from its last ones. */
  private Laid lay(int period, int event, List<Link> links) {
    Laid laid = latest.get(event);
    if (laid == null || !laid.links().equals(links)) {
      // The model words the faults of its links, when it is asked about any decision.
      model.isFeasible(State.of(period, event, model.start().parts()), Decision.PASSIVE);
      laid = new Laid(List.copyOf(links), new Coupling(links, actions, model.event(0).isEmpty()));
      latest.put(event, laid);
      distinct.add(laid.coupling());
    }
    return laid;
  }

  private int length(List<Run> runs, int run) {
    return (run + 1 < runs.size() ? runs.get(run + 1).first() : model.periods())
        - runs.get(run).first();
  }

  /**
   * Returns the pairs of a state and an action in a pass with a price for every period and event.
   */
  private double plainWork(List<Run> runs) {
    int[] states = model.parts().stream().mapToInt(Part::states).toArray();
    double work = 0;
    for (int run = 0; run < runs.size(); run++) {
      for (Coupling coupling : runs.get(run).couplings()) {
        for (int part : coupling.parts) {
          work +=
              (double) length(runs, run)
                  * (states[part] + Decomposition.VISIT_WORK)
                  * actions[part];
        }
      }
    }
    return work;
  }

  /** Cuts the runs into stages, or into single periods. */
  private List<Run> cut(List<Run> runs, boolean shares) {
    List<Run> stages = new ArrayList<>();
    for (int index = 0; index < runs.size(); index++) {
      Run run = runs.get(index);
      long length = length(runs, index);
      long pieces = shares ? Math.min(length, 1 + (length * STAGES - 1) / model.periods()) : length;
      for (int piece = 0; piece < pieces; piece++) {
        stages.add(
            new Run(
                run.first() + (int) (piece * length / pieces),
                run.events(),
                run.probabilities(),
                run.couplings()));
      }
    }
    return stages;
  }

  /** Refuses parts whose values, or whose programs on one path, would not fit. */
  private static void requireRoom(Decomposition parts) {
    long values = 0;
    double exactWork = 0;
    for (int kind = 0; kind < parts.tables.length; kind++) {
      Knots knots = parts.knots[kind];
      values +=
          Math.min(parts.periods, (parts.stages.arePeriods() ? 1L : 2L) * knots.count())
              * parts.tables[kind].states;
      for (int stage = 0; stage < parts.stages.count(); stage++) {
        exactWork +=
            knots.spans(stage) == 0
                ? 0
                : parts.stages.length(stage) * parts.workInPeriod(kind, stage);
      }
    }
    require(values, MOST_NUMBERS, "states over all periods");
    require((long) exactWork, (long) Budget.RUN, "operations for one pass");
    // A fit holds at least three sets of values, and a path three numbers for two actions.
    double bytes = Double.BYTES * (3.0 * values + 1.5 * parts.workOnPath);
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "The parts need more than %,.0f MB, which Java does not have; allow more, as with -Xmx8g, or use fewer periods or coarser states.",
              bytes / 1e6));
    }
  }

  /** Lays out each stage, given its events and their couplings. */
  static Layout[] layouts(int[][] events, Coupling[][] couplings, Copies copies) {
    Layout[] all = new Layout[events.length];
    long prices = 0;
    for (int stage = 0; stage < all.length; stage++) {
      all[stage] =
          stage > 0
                  && Arrays.equals(events[stage], events[stage - 1])
                  && Arrays.equals(couplings[stage], couplings[stage - 1])
              ? all[stage - 1]
              : new Layout(events[stage], couplings[stage], copies);
      prices += all[stage].size;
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
