package org.dualbound.engine.run.tails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Sources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks in the tails before a run, on paths of its own. If a plain run would be likely to miss a
 * part of some mean, it fits tilts to the paths that hold that part, looks again from there, and
 * repeats. All its paths count in every round, by the balance heuristic (Veach and Guibas, 1995).
 */
public final class TailSearch {
  private static final Logger LOG = LoggerFactory.getLogger(TailSearch.class);

  /** The shares below were chosen by coverage and width on the benchmark's families. */
  private static final double PLAIN_IN_PILOT = 0.25;

  private static final double TILTED_IN_RUN = 0.4;
  private static final double EXPLORING_IN_TILTED = 0.3;
  private static final int MOST_FITS = 3;
  private static final int MOST_LEADS = 4;

  /** Once paths are tilted at all, fits go on until no {@link TailRisk} is above this. */
  private static final double WANTED_RISK = 0.4;

  /** A path is worth trimming if, drawn once, it would move a mean by this many standard errors. */
  private static final double EXTREME = 10;

  /** A fit flattens its weights until they are worth this many equal ones. */
  private static final double LEAST_SIZE = 10;

  /** Runs paths. */
  @FunctionalInterface
  public interface Probe {
    /** Returns, for each of the first paths of a set, the value of every series. */
    List<double[]> run(PathSet paths, String purpose, int count);
  }

  private final Sources sources;
  private final long seed;
  private final Cells[] columns;
  private final Tilts tilts;
  private final List<Mixture> rounds = new ArrayList<>();
  private final List<byte[]> cells = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();

  /** For each path, the sum of its ratios under all the rounds' mixtures. */
  private final List<Double> ratios = new ArrayList<>();

  public TailSearch(Sources sources, long seed) {
    this.sources = sources;
    this.seed = seed;
    columns = Cells.of(sources.columns());
    tilts = new Tilts(columns);
  }

  /**
   * Searches for a run of so many paths, and returns what to draw them from unless they can be
   * plain.
   *
   * @param roundPaths the paths of each round
   * @param size the size of the values that the series are made of
   * @param mayGoOn asked before each round but the first
   */
  public Optional<Mixture> search(
      Probe probe, int roundPaths, long paths, double size, BooleanSupplier mayGoOn) {
    Mixture plain = tilts.plain();
    Mixture exploring = tilts.exploring();
    TiltedPaths first = look(probe, exploring.with(PLAIN_IN_PILOT, plain), roundPaths);
    List<Tilt> leads = leads(probe, first, risks(plain, paths, size), paths, roundPaths);
    if (!leads.isEmpty()) {
      look(probe, Mixture.of(leads), roundPaths);
    }
    List<TailRisk> risks = risks(plain, paths, size);
    Mixture fitted = leads.isEmpty() ? null : Mixture.of(leads);
    Mixture proposal = null;
    for (int fit = 0; fit < MOST_FITS && worst(risks) > (fit == 0 ? 1 : WANTED_RISK); fit++) {
      LOG.debug(
          "After {} pilot paths, a tail holds {} standard errors", values.size(), worst(risks));
      Mixture latest = neglected(risks).map(tilts::fitted).orElseThrow();
      boolean looks = mayGoOn.getAsBoolean();
      if (looks) {
        // Paths near the first finds show better where the mean lies, so the fit is made again.
        look(probe, latest.with(PLAIN_IN_PILOT / 2, plain), roundPaths);
        risks = risks(proposal == null ? plain : proposal, paths, size);
        if (fit == 0 && worst(risks) <= 1) {
          break;
        }
        latest = latest.with(0.5, neglected(risks).map(tilts::fitted).orElse(latest));
      }
      Mixture all = fitted == null ? latest : fitted.with(1.0 / (fit + 1.5), latest);
      fitted = all;
      Mixture weighed = neglected(risks(plain, paths, size)).map(all::fittedTo).orElse(all);
      proposal = plain.with(TILTED_IN_RUN, weighed.with(EXPLORING_IN_TILTED, exploring));
      risks = risks(proposal, paths, size);
    }
    return Optional.ofNullable(proposal);
  }

  /** Returns, for each series, how much of its mean a run of so many paths may have missed. */
  public List<Double> tails(Optional<Mixture> mixture, long paths, double size) {
    return risks(mixture.orElseGet(tilts::plain), paths, size).stream()
        .map(TailRisk::tail)
        .toList();
  }

  private static double worst(List<TailRisk> risks) {
    return risks.stream().mapToDouble(TailRisk::risk).max().orElse(0);
  }

  /** Trims the first round's most extreme paths, and returns a tilt for each that then matters. */
  private List<Tilt> leads(
      Probe probe, TiltedPaths first, List<TailRisk> risks, long paths, int budget) {
    ToDoubleFunction<double[]> distance =
        row ->
            IntStream.range(0, row.length)
                .mapToDouble(i -> risks.get(i).distance(row[i]))
                .max()
                .orElse(0);
    double[] distances = values.stream().mapToDouble(distance).toArray();
    List<Integer> extreme =
        IntStream.range(0, distances.length)
            .filter(path -> distances[path] > EXTREME * paths)
            .boxed()
            .sorted(Comparator.comparingDouble(path -> -distances[path] / ratios.get(path)))
            .limit(MOST_LEADS)
            .toList();
    List<Tilt> leads = new ArrayList<>();
    int[] spent = {0};
    for (int path : extreme) {
      if (spent[0] < budget / 10) {
        Trimming trimmed =
            new Trimming(
                columns,
                cells.get(path),
                own -> {
                  spent[0]++;
                  return distance.applyAsDouble(
                      probe.run(first.middleOf(own), "trimmed path", 1).get(0));
                });
        if (trimmed.mass() > 1) {
          leads.add(trimmed.tilt());
        }
      }
    }
    return leads;
  }

  private TiltedPaths look(Probe probe, Mixture mixture, int count) {
    String purpose = "tail path of round " + (rounds.size() + 1) + ",";
    TiltedPaths paths = new TiltedPaths(sources, columns, mixture, RandomStream.of(seed, purpose));
    for (int path = 0; path < cells.size(); path++) {
      ratios.set(path, ratios.get(path) + count * mixture.ratio(cells.get(path)));
    }
    rounds.add(mixture);
    values.addAll(probe.run(paths, purpose, count));
    for (int path = 0; path < count; path++) {
      byte[] own = paths.cells(path);
      cells.add(own);
      ratios.add(rounds.stream().mapToDouble(round -> count * round.ratio(own)).sum());
    }
    return paths;
  }

  private List<TailRisk> risks(Mixture proposal, long paths, double size) {
    double[] probabilities = ratios.stream().mapToDouble(ratio -> 1 / ratio).toArray();
    double[] weights = cells.stream().mapToDouble(own -> 1 / proposal.ratio(own)).toArray();
    return IntStream.range(0, values.get(0).length)
        .mapToObj(series -> values.stream().mapToDouble(row -> row[series]).toArray())
        .map(series -> new TailRisk(series, probabilities, weights, paths, size))
        .toList();
  }

  /** Returns the paths that hold what a run would draw too seldom, if there are any. */
  private Optional<WeightedCells> neglected(List<TailRisk> risks) {
    double[] shares = new double[cells.size()];
    risks.stream()
        .filter(series -> series.risk() > WANTED_RISK)
        .forEach(series -> series.addNeglected(shares));
    int[] used = IntStream.range(0, shares.length).filter(path -> shares[path] > 0).toArray();
    double[] weights = Arrays.stream(used).mapToDouble(path -> shares[path]).toArray();
    for (int flattenings = 0; used.length > 0; flattenings++) {
      double total = Arrays.stream(weights).sum();
      Arrays.setAll(weights, i -> weights[i] / total);
      double size = 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
      if (size >= Math.min(LEAST_SIZE, used.length / 2.0) || flattenings == 20) {
        return Optional.of(
            new WeightedCells(Arrays.stream(used).mapToObj(cells::get).toList(), weights));
      }
      Arrays.setAll(weights, i -> Math.pow(weights[i], 0.8));
    }
    return Optional.empty();
  }
}
