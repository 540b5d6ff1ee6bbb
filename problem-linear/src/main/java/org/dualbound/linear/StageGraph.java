package org.dualbound.linear;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Branches;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Source;
import org.dualbound.linear.cuts.EvenPoints;
import org.dualbound.linear.cuts.Lattice;
import org.dualbound.linear.cuts.Realization;
import org.dualbound.linear.cuts.StageNode;
import org.dualbound.linear.lp.StageProgram;

/**
 * What is worked out once of a linear model: its nodes, and the realizations of those that have
 * few.
 */
final class StageGraph {
  /** A node with more realizations than this gets short lists, as a continuous one does. */
  private static final int MOST_LISTED = 2000;

  /** All lists together may hold programs of about this many numbers. */
  private static final double MOST_NUMBERS = 4e7;

  /** The first cuts are made by recursion over the periods. */
  private static final int MOST_PERIODS = 1000;

  private static final int SURVEYED_STEPS = 8;
  private static final int REMEMBERED = 8;

  /** An interface has no field to keep its graph in, so the latest models' are kept here. */
  private static final Deque<SoftReference<StageGraph>> RECENT = new ArrayDeque<>();

  final LinearModel model;

  /** Its lists are empty for nodes whose realizations cannot be listed. */
  final Lattice listed;

  final List<Source> sources = new ArrayList<>();

  /** For each node, one of its programs. */
  private final List<Optional<StageProgram>> examples = new ArrayList<>();

  private final List<String> stocks;
  private final int[] widths;

  static StageGraph of(LinearModel model) {
    synchronized (RECENT) {
      for (SoftReference<StageGraph> reference : RECENT) {
        StageGraph graph = reference.get();
        if (graph != null && graph.model == model) {
          return graph;
        }
      }
      StageGraph graph = new StageGraph(model);
      RECENT.addFirst(new SoftReference<>(graph));
      if (RECENT.size() > REMEMBERED) {
        RECENT.removeLast();
      }
      return graph;
    }
  }

  private StageGraph(LinearModel model) {
    this.model = model;
    if (model.horizon().periods().orElse(Integer.MAX_VALUE) > MOST_PERIODS) {
      throw new LimitException(
          "A linear model needs a last period, and has a limit of %d. Give it Horizon.periods()."
              .formatted(MOST_PERIODS));
    }
    List<StageNode> nodes = Regimes.nodes(model);
    StepRecorder first = new StepRecorder(model, nodes.get(1), law -> law.quantile(0.5));
    stocks = List.copyOf(first.stockNames);
    widths = new int[nodes.get(nodes.size() - 1).period() + 1];
    List<List<Realization>> lists = new ArrayList<>(List.of(List.of()));
    examples.add(Optional.empty());
    RandomGenerator random = new SplittableRandom(0);
    for (StageNode node : nodes.subList(1, nodes.size())) {
      examples.add(Optional.empty());
      Realization example = play(node, law -> law.quantile(0.5));
      examples.set(node.index(), Optional.of(example.program()));
      int most =
          (int)
              Math.min(
                  MOST_LISTED, 10 * MOST_NUMBERS / nodes.size() / example.program().pivotWork());
      List<Realization> list = list(node, Math.max(1, most));
      lists.add(list);
      Stream<Realization> seen =
          list.isEmpty()
              ? Stream.generate(() -> sample(node, random)).limit(SURVEYED_STEPS)
              : list.stream();
      seen.forEach(
          drawn -> widths[node.period()] = Math.max(widths[node.period()], drawn.draws().size()));
    }
    listed = new Lattice(nodes, lists, stocks, List.copyOf(first.initial));
    for (int width : widths) {
      sources.add(Source.vector(Collections.nCopies(1 + width, Distributions.uniform(0, 1))));
    }
  }

  StageNode node(int index) {
    return listed.nodes().get(index);
  }

  int mostDraws() {
    return Arrays.stream(widths).max().orElseThrow();
  }

  boolean isListed(int node) {
    return !listed.of(node).isEmpty();
  }

  /** Returns how many nodes have no list. */
  long unlisted() {
    return listed.lists().stream().filter(List::isEmpty).count() - 1;
  }

  /** Returns the work of a pivot in each node that has no list, summed. */
  double unlistedWork() {
    return IntStream.range(1, examples.size())
        .filter(node -> !isListed(node))
        .mapToDouble(node -> examples.get(node).orElseThrow().pivotWork())
        .sum();
  }

  Realization play(StageNode node, ToDoubleFunction<Distribution> source) {
    return finish(node, new StepRecorder(model, node, source), 1);
  }

  Realization sample(StageNode node, RandomGenerator random) {
    return play(node, law -> law.sample(random));
  }

  private Realization finish(StageNode node, StepRecorder step, double chance) {
    if (!step.stockNames.equals(stocks)) {
      throw new InputException(
          "In %s the states are %s, but at first they are %s. Declare the same ones in the same order in every period."
              .formatted(node.name(), step.stockNames, stocks));
    }
    return step.realization(chance, examples.get(node.index()));
  }

  /**
   * Plays a step down every branch of its draws. Returns nothing if one is continuous, or they are
   * too many.
   */
  private List<Realization> list(StageNode node, int most) {
    List<Realization> list = new ArrayList<>();
    Branches branches = new Branches();
    do {
      StepRecorder step = new StepRecorder(model, node, branches::draw);
      if (branches.count() > most || list.size() == most) {
        return List.of();
      }
      if (branches.chance() > 0) {
        list.add(finish(node, step, branches.chance()));
      }
    } while (branches.advance());
    return sorted(list);
  }

  private static List<Realization> sorted(List<Realization> list) {
    return list.stream()
        .sorted(Comparator.comparingDouble(drawn -> drawn.program().level()))
        .toList();
  }

  /**
   * Returns the lattice in which each node with no list has a random one of this length, a power of
   * two.
   */
  Lattice shortLists(int length, RandomGenerator random) {
    EvenPoints points = new EvenPoints(length, mostDraws());
    return with(
        node ->
            isListed(node.index())
                ? listed.of(node.index())
                : sorted(
                    points.scrambled(random).stream()
                        .map(
                            point ->
                                finish(
                                    node,
                                    new StepRecorder(
                                        model, node, law -> law.quantile(point.getAsDouble())),
                                    1.0 / length))
                        .toList()));
  }

  /** Returns the lattice in which each node has the mean of its list. */
  Lattice means(Lattice full) {
    return with(
        node -> {
          List<Realization> list = full.of(node.index());
          return List.of(
              new Realization(
                  1,
                  List.of(),
                  StageProgram.mean(
                      list.stream().map(Realization::program).toList(),
                      list.stream().mapToDouble(Realization::chance).toArray())));
        });
  }

  private Lattice with(Function<StageNode, List<Realization>> list) {
    return new Lattice(
        listed.nodes(),
        listed.nodes().stream()
            .map(node -> node.index() == 0 ? List.<Realization>of() : list.apply(node))
            .toList(),
        stocks,
        listed.initial());
  }
}
