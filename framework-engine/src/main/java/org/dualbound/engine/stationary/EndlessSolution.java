package org.dualbound.engine.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Explanation;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.text.Digits;

/** Solves a model with no last period. A policy is solved as the model with one action a state. */
final class EndlessSolution<X, A> implements StationarySolution<X, A> {
  private static final String AVERAGES = "Values are long-run averages a period.";
  private static final int MOST_EXPLAINED = 10_000;
  private static final long LEAST_PATHS = 100;

  /** The periods on which each member of a family is tried, where they cannot all be solved. */
  private static final int TRIAL_PERIODS = 50_000;

  /** What is kept of a solved policy. */
  private record Evaluation<X, A>(
      Bracket gain, Optional<Excursions<X, A>> excursions, Optional<String> shortfall) {
    Evaluation(SolvedStates<X, A> solved) {
      this(solved.gain(), solved.excursions(), solved.shortfall());
    }
  }

  private final Dynamics<X, A> dynamics;
  private final Allowance allowance;
  private final BiConsumer<Policy<At<X>, A>, String> notes;
  private final long trialSeed;
  private final SolvedStates<X, A> solved;
  private final Policy<At<X>, A> optimal = new Optimal();
  private final IdentityHashMap<Policy<At<X>, A>, Evaluation<X, A>> evaluations =
      new IdentityHashMap<>();

  /**
   * Solves the model.
   *
   * @param notes is told why a policy's bracket is not closed
   */
  EndlessSolution(
      Dynamics<X, A> dynamics,
      Effort effort,
      Allowance allowance,
      RandomGenerator training,
      BiConsumer<Policy<At<X>, A>, String> notes) {
    this.dynamics = dynamics;
    this.allowance = allowance;
    this.notes = notes;
    trialSeed = training.nextLong();
    ToDoubleFunction<X> declared = state -> dynamics.declaredGain(state).upper();
    solved = new EndlessSolver<>(dynamics, declared, effort, Double.NEGATIVE_INFINITY).solve(false);
    evaluations.put(
        optimal, new Evaluation<>(solved.gain(), solved.excursions(), Optional.empty()));
  }

  private boolean metEveryState() {
    return solved.explorer().isClosed();
  }

  private Evaluation<X, A> evaluate(Policy<At<X>, A> policy, double cutoff) {
    return new Evaluation<>(
        new EndlessSolver<>(dynamics.under(policy), solved::ceiling, allowance.forPolicy(), cutoff)
            .solve(metEveryState()));
  }

  private synchronized Evaluation<X, A> evaluation(Policy<At<X>, A> policy) {
    Evaluation<X, A> known =
        evaluations.computeIfAbsent(policy, each -> evaluate(each, Double.NEGATIVE_INFINITY));
    known.shortfall().ifPresent(shortfall -> notes.accept(policy, shortfall));
    return known;
  }

  @Override
  public Solution solution() {
    Bracket bracket = dynamics.signed(solved.gain());
    double value =
        Double.isFinite(bracket.width())
            ? bracket.lower() + bracket.width() / 2
            : dynamics.signed(solved.gain().upper());
    return new Solution(
        new Optimum(value, firstAction(), solved.explorer().transitions().expanded()),
        bracket,
        Stream.concat(
                dynamics.model().horizon().isAverage() ? Stream.of(AVERAGES) : Stream.empty(),
                solved.shortfall().stream())
            .toList());
  }

  private String firstAction() {
    return solved.action(dynamics.model().initial()).map(Object::toString).orElse("nothing");
  }

  @Override
  public Policy<At<X>, A> policy() {
    return optimal;
  }

  @Override
  public Penalty<At<X>, A> penalty() {
    return new ProvenBound<>(dynamics.signed(solved.gain().upper())) {
      /** Nothing steps along a path: the simulator's figures have the charges in them. */
      @Override
      public double continuation(At<X> at, A action, Draw draw) {
        return 0;
      }

      @Override
      public long defaultPaths() {
        return Math.max(LEAST_PATHS, Math.min(super.defaultPaths(), affordablePaths()));
      }
    };
  }

  private synchronized long affordablePaths() {
    return evaluations.values().stream()
        .flatMap(evaluation -> evaluation.excursions().stream())
        .mapToLong(Excursions::affordable)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  @Override
  public Optional<Bracket> value(Policy<At<X>, A> policy) {
    Evaluation<X, A> evaluation = evaluation(policy);
    return evaluation.excursions().isPresent()
        ? Optional.empty()
        : Optional.of(dynamics.signed(evaluation.gain()));
  }

  @Override
  public Optional<Simulator> simulator(Policy<At<X>, A> policy) {
    Evaluation<X, A> evaluation = evaluation(policy);
    if (evaluation.excursions().isEmpty()) {
      return Optional.of((path, charges, bonuses) -> dynamics.signed(evaluation.gain().lower()));
    }
    Excursions<X, A> excursions = evaluation.excursions().get();
    double bound = solved.gain().upper();
    return Optional.of(
        (path, charges, bonuses) -> {
          double gain = excursions.sample(path[0]);
          if (gain > bound) {
            // An action that the model does not list may beat the ceilings on a path, though not in
            // the mean. It is none of the clairvoyant's.
            Arrays.fill(bonuses, Double.NaN);
          }
          return dynamics.signed(gain);
        });
  }

  @Override
  public synchronized Optional<Policy<At<X>, A>> best(List<Policy<At<X>, A>> members) {
    return Optional.of(
        Race.winner(
            members,
            (member, cutoff) -> {
              allowance.requireTimeToChoose();
              if (!metEveryState()) {
                return trialGain(member);
              }
              Evaluation<X, A> evaluation = evaluate(member, cutoff);
              if (evaluation.gain().lower() >= cutoff) {
                evaluations.put(member, evaluation);
              }
              return evaluation.gain().lower();
            }));
  }

  /** Adds up a policy's discounted gains over runs from the start, on draws that all share. */
  private double trialGain(Policy<At<X>, A> policy) {
    StationaryModel<X, A> model = dynamics.model();
    RandomGenerator random = new SplittableRandom(trialSeed);
    double total = 0;
    double weight = 0;
    At<X> at = model.start();
    for (int period = 0; period < TRIAL_PERIODS; period++) {
      if (weight < 0.01) {
        weight = 1;
        at = model.start();
      }
      Draw draw = model.noise().draw(random);
      if (!model.isFinal(at)) {
        A action = dynamics.decide(policy, at);
        total += weight * model.reward(at, action, draw);
        at = model.next(at, action, draw);
      }
      weight *= dynamics.discount();
    }
    return dynamics.signed(total);
  }

  private final class Optimal implements Policy<At<X>, A> {
    @Override
    public A decide(At<X> at) {
      return solved.action(at.state()).orElseThrow();
    }

    @Override
    public Optional<Explanation> explain() {
      int[] reached = solved.explorer().transitions().reachable(0, solved::choice);
      List<List<Object>> rows = new ArrayList<>();
      for (int number : Arrays.copyOf(reached, Math.min(reached.length, MOST_EXPLAINED))) {
        X state = solved.explorer().state(number);
        solved.action(state).ifPresent(action -> rows.add(List.of("" + state, "" + action)));
      }
      String which =
          reached.length > MOST_EXPLAINED
              ? "the " + Digits.count(MOST_EXPLAINED, "state") + " nearest the start"
              : "each solved state that it reaches";
      return Optional.of(
          new Explanation(
              "Follows the solved values. The table gives its action in " + which + ".",
              List.of("state", "action"),
              rows));
    }
  }
}
