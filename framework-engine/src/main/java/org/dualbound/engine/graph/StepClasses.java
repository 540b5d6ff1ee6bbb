package org.dualbound.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Sources;

/**
 * Sorts steps into classes on which every draw has the same effect, as when several actions lead to
 * the same stock. A class then needs one nested mean, and all its steps take the whole charge of
 * the first that a path meets.
 *
 * <p>That is valid even if the steps are not truly alike. A class is told by draws that are fixed
 * in advance, and the steps that reveal a source are met in an order that its draw cannot affect,
 * since none of them comes after it. So the charge taken still has mean zero. Steps that are not
 * alike would only loosen the bound, and a trial decides how many fixed draws it takes to avoid
 * that.
 */
public final class StepClasses<S, A> {
  private static final Distribution NORMAL = Distributions.normal(0, 1);

  /**
   * The normal scores of the fixed draws: the base, the three that tell classes, and the trial's.
   */
  private static final double[] SCORES = {
    -0.3, 0.2, 3.5, -3.5, -2.5, -1.7, -1.1, -0.7, 0, 0.5, 0.8, 1.2, 1.7, 2.5
  };

  private static final int MOST_PROBES = 3;
  private static final int TRIAL_STEPS = 60;
  private static final int TRIAL_STATES = 12;
  private static final int TRIAL_ACTIONS = 24;

  /** Rounding alone makes a few comparisons fail. */
  private static final double FEW = 0.002;

  /** Tells what a draw does to a step. */
  @FunctionalInterface
  public interface Effect<S, A> {
    /** Returns a hash that is equal for steps whose Q moves alike from the base to the draw. */
    long of(S state, A action, Draw base, Draw draw);
  }

  private final Sources sources;
  private final Effect<S, A> effect;
  private final Draw[][] probes;
  private final int probeCount;

  /** Runs the trial, which depends on the model and the effect alone. */
  public <V> StepClasses(DecisionProcess<S, V, A> process, Sources sources, Effect<S, A> effect) {
    this.sources = sources;
    this.effect = effect;
    probes = new Draw[sources.count()][];
    Map<List<Distribution>, Draw[]> byLaw = new HashMap<>();
    Arrays.setAll(
        probes, source -> byLaw.computeIfAbsent(sources.components(source), StepClasses::probes));
    List<long[]> effects = trial(process);
    probeCount = suffice(effects, 1) ? 1 : suffice(effects, MOST_PROBES) ? MOST_PROBES : 0;
  }

  /** Returns a hash of a difference that rounding errors in its terms seldom change. */
  public static long difference(double value, double base) {
    double difference = value - base;
    return Math.abs(difference) <= 1e-12 * Math.abs(base)
        ? 0
        : Float.floatToIntBits((float) difference);
  }

  /** Returns whether any steps were found alike. */
  public boolean areShared() {
    return probeCount > 0;
  }

  /** Returns how many draws it takes to tell a step's class. */
  public int probeCount() {
    return probeCount;
  }

  /** Returns the class of a step that reveals this source. */
  public long of(S state, A action, int source) {
    Draw[] draws = probes[sources.representative(source)];
    long hash = source;
    for (int probe = 1; probe <= probeCount; probe++) {
      hash =
          RandomStream.mix(
              RandomStream.mix(hash) + effect.of(state, action, draws[0], draws[probe]));
    }
    return hash;
  }

  /** Returns a typical draw of a source, or the empty one. */
  public Draw base(int source) {
    return source == DecisionProcess.NO_SOURCE
        ? Draw.EMPTY
        : probes[sources.representative(source)][0];
  }

  private static Draw[] probes(List<Distribution> laws) {
    RandomGenerator random = RandomStream.of(0, "probes").generator();
    Draw[] draws = new Draw[SCORES.length];
    for (int probe = 0; probe < draws.length; probe++) {
      double[] values = new double[laws.size()];
      for (int i = 0; i < values.length; i++) {
        double score =
            SCORES[probe] / Math.sqrt(values.length) + (i == 0 ? 0 : random.nextDouble(-1, 1));
        values[i] = laws.get(i).quantile(NORMAL.cdf(score));
      }
      draws[probe] = Draw.of(values);
    }
    return draws;
  }

  /** Follows a few states along one path, and returns each step's source and all its effects. */
  private <V> List<long[]> trial(DecisionProcess<S, V, A> process) {
    RandomGenerator random = RandomStream.of(0, "step classes").generator();
    List<long[]> effects = new ArrayList<>();
    List<S> states = List.of(process.start());
    for (int step = 0; step < TRIAL_STEPS && !states.isEmpty(); step++) {
      int drawn = 4 + random.nextInt(SCORES.length - 4);
      Set<S> reached = new LinkedHashSet<>();
      for (S state : states) {
        for (A action : some(process.actions(process.view(state)), TRIAL_ACTIONS, random)) {
          int source = sources.checked(process.source(state, action));
          if (source != DecisionProcess.NO_SOURCE) {
            long[] own = new long[SCORES.length];
            Arrays.setAll(
                own,
                i ->
                    i == 0
                        ? source
                        : effect.of(
                            state,
                            action,
                            base(source),
                            probes[sources.representative(source)][i]));
            effects.add(own);
          }
          reached.add(
              process.next(
                  state,
                  action,
                  source == DecisionProcess.NO_SOURCE
                      ? Draw.EMPTY
                      : probes[sources.representative(source)][drawn]));
        }
      }
      states = some(List.copyOf(reached), TRIAL_STATES, random);
    }
    return effects;
  }

  /** Returns a random part of a list. */
  public static <T> List<T> some(List<T> all, int most, RandomGenerator random) {
    if (all.size() <= most) {
      return all;
    }
    return random.ints(0, all.size()).distinct().limit(most).mapToObj(all::get).toList();
  }

  /** Returns whether some steps agree on so many draws, and those agree on the others too. */
  private static boolean suffice(List<long[]> effects, int count) {
    Map<List<Long>, long[]> first = new HashMap<>();
    int alike = 0;
    int different = 0;
    for (long[] own : effects) {
      long[] other = first.putIfAbsent(Arrays.stream(own, 0, count + 1).boxed().toList(), own);
      if (other != null) {
        alike++;
        different += Arrays.equals(own, other) ? 0 : 1;
      }
    }
    return alike > 0 && different <= FEW * alike;
  }
}
