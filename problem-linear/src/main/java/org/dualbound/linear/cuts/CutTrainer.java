package org.dualbound.linear.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.plugin.Training;
import org.dualbound.linear.lp.CutPool;
import org.dualbound.linear.lp.StageSolver;
import org.dualbound.linear.lp.StageSolver.Ending;
import org.jspecify.annotations.Nullable;

/**
 * Follows the cuts' policy forward, and adds a cut at each state that it met, from the last period
 * to the first. Rounds have fixed sizes, and each adds its cuts in order, so threads change no
 * digit.
 */
public final class CutTrainer {
  /** A round has this many paths at first, and one more for each so many that have run. */
  private static final int LEAST_PATHS = 2;

  private static final int MOST_PATHS = 16;
  private static final int PATHS_PER_GROWTH = 40;

  /**
   * Every other path is the costliest of this many, since a few bad spells hold most of a mean. A
   * path costs one solve a period, where its cuts cost a list's.
   */
  private static final int CANDIDATES = 8;

  /** How many of each fit's latest points the mean of several is cut at. It was not tuned. */
  private static final int MEAN_POINTS = 400;

  /** A cut is kept if it raises the cost at its state by this share. */
  private static final double PROGRESS = 1e-10;

  /**
   * It stops if the later half of at least so many paths raised the bound by no more than this
   * share.
   */
  private static final double STALLED = 5e-5;

  private static final int PATIENCE = 200;

  /** A small tree is swept whole, if the work allows this many sweeps. */
  private static final int LEAST_SWEEPS = 20;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trial(StageNode node, double[] stocks, double cost) {
    /** Takes stocks whose way there does not matter. */
    Trial(StageNode node, double[] stocks) {
      this(node, stocks, 0);
    }
  }

  /**
   * Each successor's mean cut at a trial; or else a successor that lacks cuts, with where it went.
   */
  private record Backup(
      Map<Integer, double[]> means, @Nullable Trial lacking, List<Double> draws) {}

  private final Lattice planned;
  private final Lattice followed;
  private final Training training;
  private final StageValues values;
  private final Map<Integer, List<StageNode>> byPeriod;
  private final RandomGenerator ahead = new SplittableRandom(0);
  private final LongAdder work = new LongAdder();
  private final LongAdder solves = new LongAdder();

  /** The bound after each number of paths. */
  private final NavigableMap<Integer, Double> bounds = new TreeMap<>();

  private boolean settled;

  /** Where each cut was made. */
  private final List<Trial> cutAt = new ArrayList<>();

  /**
   * Starts with no cuts.
   *
   * @param planned the lists that cuts take their means over
   * @param followed the lists that paths draw from
   */
  public CutTrainer(Lattice planned, Lattice followed, Training training) {
    this.planned = planned;
    this.followed = followed;
    this.training = training;
    values = new StageValues(planned);
    byPeriod = planned.nodes().stream().collect(Collectors.groupingBy(StageNode::period));
  }

  /** Returns the bound that the cuts prove on the planned lists. */
  public double bound() {
    return values.pool(0).height(planned.start());
  }

  /**
   * Trains with this much work, and returns the cuts. The watch is told the share done, and says
   * whether to go on.
   */
  public StageValues.Saved train(double allowed, RandomGenerator random, DoublePredicate watch) {
    advanceTo(1, allowed, random, watch);
    return saved();
  }

  /**
   * Returns cuts of the mean of several fits' values, which hangs less on one list's extremes. They
   * touch it where the fits made their latest cuts.
   */
  public static StageValues.Saved mean(List<CutTrainer> fits) {
    CutTrainer first = fits.get(0);
    StageValues mean = new StageValues(first.planned);
    first.training.forEach(
        first.planned.nodes().size(),
        node -> {
          for (CutTrainer fit : fits) {
            List<Trial> own =
                fit.cutAt.stream().filter(trial -> trial.node().index() == node).toList();
            for (Trial trial : own.subList(Math.max(0, own.size() - MEAN_POINTS), own.size())) {
              double[] cut = new double[trial.stocks().length + 1];
              for (CutTrainer each : fits) {
                double[] highest = each.values.pool(node).highest(trial.stocks());
                Arrays.setAll(cut, k -> cut[k] + highest[k] / fits.size());
              }
              CutPool pool = mean.pool(node);
              double height = CutPool.height(cut, trial.stocks());
              if (pool.size() == 0
                  || height - pool.height(trial.stocks()) > PROGRESS * Math.abs(height)) {
                pool.add(cut);
              }
            }
          }
        });
    return mean.saved((double) first.work.sum() / first.solves.sum());
  }

  public StageValues.Saved saved() {
    return values.saved((double) work.sum() / solves.sum());
  }

  /**
   * Goes on until a share of the allowed work is spent, or more would gain nothing, or the watch
   * says to stop. There is always a bound afterwards.
   */
  public void advanceTo(
      double share, double allowed, RandomGenerator random, DoublePredicate watch) {
    if (bounds.isEmpty()) {
      tighten(new Trial(planned.nodes().get(0), planned.start()));
      bounds.put(0, bound());
    }
    boolean whole = followed.isSmall() && LEAST_SWEEPS * followed.treeWork() <= allowed;
    while (!settled && work.sum() < share * allowed && watch.test((double) work.sum() / allowed)) {
      int count = Math.min(MOST_PATHS, LEAST_PATHS + bounds.lastKey() / PATHS_PER_GROWTH / 2 * 2);
      boolean changed = backward(whole ? everyTrial() : someTrials(count, random));
      int paths = bounds.lastKey() + count;
      bounds.put(paths, bound());
      settled =
          whole
              ? !changed
              : paths >= PATIENCE
                  && bound() - Objects.requireNonNull(bounds.floorEntry(paths / 2)).getValue()
                      <= STALLED * Math.abs(bound());
    }
  }

  private Trial advance(int next, double[] stocks, Realization drawn) {
    StageNode node = planned.nodes().get(next);
    StageSolver solver = values.solve(planned, node, stocks, drawn);
    work.add(solver.work());
    return new Trial(node, drawn.program().nextStocks(solver.decisions()), solver.cost());
  }

  private List<Trial> someTrials(int count, RandomGenerator random) {
    long[] seeds = random.longs(count).toArray();
    int longest = planned.lists().stream().mapToInt(List::size).max().orElseThrow();
    List<List<Trial>> paths = Stream.<List<Trial>>generate(ArrayList::new).limit(count).toList();
    training.forEach(
        count,
        path ->
            paths
                .get(path)
                .addAll(
                    costliest(
                        path % 2 == 0 ? 1 : Math.min(CANDIDATES, 1 + longest / 4),
                        new SplittableRandom(seeds[path]))));
    return paths.stream().flatMap(List::stream).toList();
  }

  private List<Trial> costliest(int count, RandomGenerator random) {
    return Stream.generate(
            () -> follow(followed, new Trial(planned.nodes().get(0), planned.start()), random))
        .limit(count)
        .max(Comparator.comparingDouble(path -> path.stream().mapToDouble(Trial::cost).sum()))
        .orElseThrow();
  }

  private List<Trial> follow(Lattice lattice, Trial from, RandomGenerator random) {
    List<Trial> path = new ArrayList<>();
    for (Trial at = from; !at.node().isLast(); ) {
      path.add(at);
      int next = at.node().successor(random.nextDouble());
      List<Realization> list = lattice.of(next);
      at =
          advance(
              next,
              at.stocks(),
              list.get(
                  StageNode.pick(list.size(), i -> list.get(i).chance(), random.nextDouble())));
    }
    return path;
  }

  /**
   * A very large stock may show its cost only some periods later, so paths go on from it until its
   * node gains a cut.
   */
  private boolean tightenAhead(Trial trial) {
    boolean kept = tighten(trial);
    for (int tried = 0; !kept && tried < PATIENCE; tried++) {
      List<Trial> path = follow(planned, trial, ahead);
      for (int i = path.size() - 1; i >= 0; i--) {
        kept = tighten(path.get(i));
      }
    }
    return kept;
  }

  private List<Trial> everyTrial() {
    List<Trial> trials =
        new ArrayList<>(List.of(new Trial(planned.nodes().get(0), planned.start())));
    for (int i = 0; i < trials.size(); i++) {
      Trial at = trials.get(i);
      for (int next : at.node().successors()) {
        if (!planned.nodes().get(next).isLast()) {
          followed.of(next).forEach(drawn -> trials.add(advance(next, at.stocks(), drawn)));
        }
      }
    }
    return trials;
  }

  /** Returns whether any cut was kept. */
  private boolean backward(List<Trial> trials) {
    NavigableMap<Integer, Map<List<Object>, Trial>> distinct = new TreeMap<>();
    for (Trial trial : trials) {
      distinct
          .computeIfAbsent(trial.node().period(), period -> new LinkedHashMap<>())
          .putIfAbsent(List.of(trial.node().index(), Draw.of(trial.stocks())), trial);
    }
    boolean changed = false;
    for (Map<List<Object>, Trial> period : distinct.descendingMap().values()) {
      List<Trial> own = List.copyOf(period.values());
      Backup[] backups = new Backup[own.size()];
      training.forEach(own.size(), i -> backups[i] = backUp(own.get(i)));
      for (int i = 0; i < backups.length; i++) {
        // A node that has a cut has bounded successors, so only rounding can have foiled this one.
        changed |=
            backups[i].lacking() == null
                ? keep(own.get(i), backups[i])
                : values.pool(own.get(i).node().index()).size() == 0 && tighten(own.get(i));
      }
    }
    return changed;
  }

  /**
   * Adds a cut at a trial, having first given its successors as many as they need to be bounded.
   */
  private boolean tighten(Trial trial) {
    while (true) {
      Backup backup = backUp(trial);
      Trial lacking = backup.lacking();
      if (lacking == null) {
        return keep(trial, backup);
      }
      if (lacking.node().isLast() || !tightenAhead(lacking)) {
        throw planned.fault(Ending.UNBOUNDED, lacking.node(), trial.stocks(), backup.draws());
      }
    }
  }

  private Backup backUp(Trial trial) {
    Map<Integer, double[]> means = new HashMap<>();
    for (int next : trial.node().successors()) {
      StageNode node = planned.nodes().get(next);
      CutPool pool = values.pool(next);
      StageSolver solver = new StageSolver(planned.of(next).get(0).program(), pool);
      double[] mean = new double[trial.stocks().length + 1];
      for (Realization drawn : planned.of(next)) {
        Ending ending = solver.solve(drawn.program(), trial.stocks());
        if (ending == Ending.INFEASIBLE) {
          throw planned.fault(ending, node, trial.stocks(), drawn.draws());
        }
        Optional<double[]> cut =
            ending == Ending.OPTIMAL && (node.isLast() || pool.size() > 0)
                ? solver.cut()
                : Optional.empty();
        if (cut.isEmpty()) {
          work.add(solver.work());
          return new Backup(
              means,
              new Trial(node, drawn.program().nextStocks(solver.decisions())),
              drawn.draws());
        }
        for (int k = 0; k < mean.length; k++) {
          mean[k] += drawn.chance() * cut.get()[k];
        }
      }
      work.add(solver.work());
      solves.add(planned.of(next).size());
      means.put(next, mean);
    }
    return new Backup(means, null, List.of());
  }

  /**
   * Every node of the period whose successors were all solved gets a cut, if it is better there
   * than those it has.
   */
  private boolean keep(Trial trial, Backup backup) {
    boolean kept = false;
    for (StageNode node : Objects.requireNonNull(byPeriod.get(trial.node().period()))) {
      if (!node.isLast() && backup.means().keySet().containsAll(node.successors())) {
        double[] cut = new double[trial.stocks().length + 1];
        for (int i = 0; i < node.successors().size(); i++) {
          double[] mean = Objects.requireNonNull(backup.means().get(node.successors().get(i)));
          for (int k = 0; k < cut.length; k++) {
            cut[k] += node.discount() * node.chances().get(i) * mean[k];
          }
        }
        CutPool pool = values.pool(node.index());
        double height = CutPool.height(cut, trial.stocks());
        if (pool.size() == 0
            || height - pool.height(trial.stocks()) > PROGRESS * Math.abs(height)) {
          pool.add(cut);
          cutAt.add(new Trial(node, trial.stocks()));
          kept |= node.index() == trial.node().index();
        }
      }
    }
    return kept;
  }
}
