package org.dualbound.engine.method.learning.store;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;

/**
 * Fits a store's values from the last period to the first. On each training path, one nested mean
 * of the market's functions serves all levels, and one factorization then fits them all.
 */
final class StoreRegression<M, L, A> {
  private static final Distribution NORMAL = Distributions.normal(0, 1);

  /** Sums are kept for this many fixed groups of paths, so that threads change no digit. */
  private static final int GROUPS = 8;

  /** Markets are kept only once in this many periods, and those between are made again. */
  private static final int BLOCK = 32;

  private static final int SAMPLE_SETS = 64;
  private static final int PATHS_PER_FUNCTION = 24;
  private static final int LEAST_PATHS_PER_FUNCTION = 6;
  private static final double RIDGE = 1e-9;

  /**
   * Several draws together are stretched by up to this share. More lost on the gas cavern than it
   * gained in the tails.
   */
  private static final double STRETCH = 0.4;

  /** The operations of a step of the market with its functions. */
  static final int MARKET_STEP = 200;

  private final Store<M, L, A> store;
  private final Workers workers;
  private final RunClock clock;
  private final RandomStream stream;
  private final int samples;
  private final StoreValues values;
  private final Map<List<Distribution>, Outcomes[]> sampleSets = new HashMap<>();

  /**
   * Prepares a fit.
   *
   * @param samples the size of a nested mean; zero to take the expected market for certain
   */
  StoreRegression(
      Store<M, L, A> store,
      int samples,
      Workers workers,
      RunClock clock,
      RandomGenerator training) {
    this.store = store;
    this.samples = samples;
    this.workers = workers;
    this.clock = clock;
    stream = new RandomStream(training.nextLong());
    values = new StoreValues(new MarketBasis[store.periods + 1], new double[store.periods + 1][][]);
  }

  /** Fits on as many paths as the functions need, or as so many operations allow. */
  StoreValues fit(double work) {
    List<List<M>> trial = starts(4 * GROUPS);
    int functions = trial.stream().mapToInt(markets -> basis(markets).size()).max().orElseThrow();
    if (8.0 * functions * store.levelCount() > Runtime.getRuntime().maxMemory() / 3.0) {
      throw Levels.tooMany();
    }
    double each =
        store.moves()
            + functions * (store.levelCount() + store.periods * functions / 4.0) / 2
            + (samples + 2.0) * MARKET_STEP * store.periods;
    if (each * LEAST_PATHS_PER_FUNCTION * functions > 8 * work) {
      throw Levels.tooMany();
    }
    int paths =
        (int)
                    Math.max(
                        LEAST_PATHS_PER_FUNCTION * functions,
                        Math.min(PATHS_PER_FUNCTION * functions, work / each))
                / GROUPS
                * GROUPS
            + GROUPS;
    List<List<M>> starts = starts(paths);
    MarketBasis constant = basis(List.of(store.model.initialMarket()));
    for (int period : new int[] {0, store.periods}) {
      values.bases()[period] = constant;
      values.weights()[period] = new double[1][store.levels.get(period).size()];
    }
    for (int block = (store.periods - 1) / BLOCK; block >= 0; block--) {
      List<List<M>> markets = block(block, starts.get(block));
      for (int period = Math.min(store.periods - 1, (block + 1) * BLOCK - 1);
          period >= Math.max(1, block * BLOCK);
          period--) {
        clock.report("Learning a value function", 1 - (double) period / store.periods);
        clock.requireNotStopped();
        List<M> all = markets.get(period - block * BLOCK);
        boolean late = clock.isDue(1 - 0.8 * period / store.periods);
        regress(
            period,
            late
                ? all.subList(
                    0,
                    Math.min(paths, GROUPS * (LEAST_PATHS_PER_FUNCTION * functions / GROUPS + 1)))
                : all);
      }
    }
    return values;
  }

  private MarketBasis basis(List<?> markets) {
    return MarketBasis.of(
        markets.stream().map(MarketBasis::numbers).toList(),
        store.isSmall() ? MarketBasis.FINE_DEGREE : MarketBasis.USUAL_DEGREE);
  }

  /** Returns each path's market at the start of each block, and at the end. */
  private List<List<M>> starts(int paths) {
    List<List<M>> starts =
        new ArrayList<>(List.of(Collections.nCopies(paths, store.model.initialMarket())));
    for (int block = 0; block * BLOCK < store.periods; block++) {
      clock.report("Making training states", (double) block * BLOCK / store.periods);
      clock.requireNotStopped();
      starts.add(Iterables.getLast(block(block, starts.get(block))));
    }
    return starts;
  }

  /**
   * Returns the markets of a block by period and path. Every other path scatters more widely than a
   * real one.
   */
  private List<List<M>> block(int block, List<M> start) {
    int length = Math.min(BLOCK, store.periods - block * BLOCK);
    List<List<M>> markets =
        Stream.<List<M>>generate(() -> new ArrayList<>(start)).limit(length + 1L).toList();
    workers.forEach(
        start.size(),
        path -> {
          double stretch = path % 2 == 0 ? 0 : stream.child(path).generator().nextDouble();
          RandomGenerator random = stream.child(path).child(block).generator();
          for (int step = 0; step < length; step++) {
            int period = block * BLOCK + step;
            markets
                .get(step + 1)
                .set(
                    path,
                    store.next(period, markets.get(step).get(path), draw(period, stretch, random)));
          }
        });
    return markets;
  }

  private Draw draw(int period, double stretch, RandomGenerator random) {
    if (stretch == 0) {
      return store.sources.sample(period, random);
    }
    List<Distribution> laws = store.sources.components(period);
    double factor = 1 + stretch * (laws.size() == 1 ? 1 : STRETCH / Math.sqrt(laws.size()));
    double[] numbers = new double[laws.size()];
    Arrays.setAll(
        numbers,
        i ->
            laws.get(i)
                .quantile(
                    NORMAL.cdf(Math.max(-4.5, Math.min(4.5, factor * random.nextGaussian())))));
    return Draw.of(numbers);
  }

  private Outcomes[] sampleSets(int period) {
    return sampleSets.computeIfAbsent(
        store.sources.components(period),
        laws ->
            IntStream.range(0, SAMPLE_SETS)
                .mapToObj(
                    set ->
                        store
                            .sources
                            .outcomes(period)
                            .filter(all -> all.size() <= 2 * samples)
                            .orElseGet(
                                () ->
                                    Outcomes.sample(
                                        laws, samples, stream.child(-1 - set).generator())))
                .toArray(Outcomes[]::new));
  }

  private void regress(int period, List<M> markets) {
    MarketBasis basis = basis(markets);
    int size = basis.size();
    int levels = store.levels.get(period).size();
    Outcomes[] sets = samples == 0 ? new Outcomes[0] : sampleSets(period);
    // By group and function: its products with the values, and with the functions.
    double[][][] right = new double[GROUPS][size][levels];
    double[][][] normal = new double[GROUPS][size][size];
    int each = markets.size() / GROUPS;
    workers.forEach(
        GROUPS,
        group ->
            gather(
                period,
                basis,
                markets.subList(group * each, (group + 1) * each),
                sets,
                right[group],
                normal[group]));
    double[] ones = DoubleStream.generate(() -> 1).limit(GROUPS).toArray();
    double[][] products = new double[size][levels];
    double[][] squares = new double[size][size];
    for (int term = 0; term < size; term++) {
      int row = term;
      StoreValues.addRows(
          Arrays.stream(right).map(own -> own[row]).toArray(double[][]::new),
          1,
          ones,
          GROUPS,
          products[row]);
      StoreValues.addRows(
          Arrays.stream(normal).map(own -> own[row]).toArray(double[][]::new),
          1,
          ones,
          GROUPS,
          squares[row]);
      squares[row][row] += RIDGE * markets.size();
    }
    double[][] inverse =
        new CholeskyDecomposition(new Array2DRowRealMatrix(squares, false), 1, 0)
            .getSolver()
            .getInverse()
            .getData();
    double[][] weights = new double[size][levels];
    workers.forEach(
        size, term -> StoreValues.addRows(products, 1, inverse[term], size, weights[term]));
    values.bases()[period] = basis;
    values.weights()[period] = weights;
  }

  /** Backs up some markets, a few at a time so that their values stay in the cache. */
  private void gather(
      int period,
      MarketBasis basis,
      List<M> markets,
      Outcomes[] sets,
      double[][] right,
      double[][] normal) {
    int batch = 8;
    var now = new MarketBasis.Evaluator(basis);
    var later = new MarketBasis.Evaluator(values.bases()[period + 1]);
    var recursion = store.new Recursion(0);
    double[] following = new double[store.levels.get(period + 1).size()];
    double[][] backups = new double[batch][right[0].length];
    double[][] functions = new double[batch][];
    double[] column = new double[batch];
    for (int first = 0; first < markets.size(); first += batch) {
      int count = Math.min(batch, markets.size() - first);
      for (int i = 0; i < count; i++) {
        M market = markets.get(first + i);
        double[] mean =
            samples == 0
                ? later.at(store.expected(period, market))
                : later.mean(
                    sets[(first + i) % SAMPLE_SETS], draw -> store.next(period, market, draw));
        Arrays.fill(following, 0);
        values.addAll(period + 1, store.discount, mean, following);
        recursion.step(period, market, following, backups[i]);
        functions[i] = now.at(market).clone();
      }
      for (int term = 0; term < right.length; term++) {
        for (int i = 0; i < count; i++) {
          column[i] = functions[i][term];
        }
        StoreValues.addRows(backups, 1, column, count, right[term]);
        StoreValues.addRows(functions, 1, column, count, normal[term]);
      }
    }
  }
}
