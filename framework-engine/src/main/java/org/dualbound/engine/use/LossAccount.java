package org.dualbound.engine.use;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Policy;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.engine.RunException;
import org.dualbound.engine.data.JsonText;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.RuleMap;
import org.dualbound.engine.run.paths.Truncation;
import org.dualbound.engine.text.Table;

/**
 * Charges a policy's loss to its decisions. With exact values, the loss is the sum over states of
 * the discounted chance of being there, times what the action falls short of the best.
 */
final class LossAccount<S, A> {
  /** The discounted chance that may be left uncounted. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final int MOST_STATES_A_PERIOD = 20_000;
  private static final int MOST_PATHS = 2000;

  /** A decision that has been met, with its action and what that loses. */
  private static final class Entry<A> {
    final A action;
    final A better;
    final double regret;
    double mass;

    Entry(A action, A better, double regret) {
      this.action = action;
      this.better = better;
      this.regret = regret;
    }
  }

  private final Structure<S, S, A> structure;
  private final StateSample<S, A> sample;
  private final ValuedPolicy<S, A> best;
  private final Plugin<Policy<S, A>> policy;
  private final Map<S, Entry<A>> entries = new LinkedHashMap<>();
  private final RandomGenerator random = new SplittableRandom(0);
  private final long evaluationsBefore;
  private double calls;

  private LossAccount(
      Structure<S, S, A> structure,
      StateSample<S, A> sample,
      ValuedPolicy<S, A> best,
      Plugin<Policy<S, A>> policy) {
    this.structure = structure;
    this.sample = sample;
    this.best = best;
    this.policy = policy;
    evaluationsBefore = GreedyPolicy.evaluations(best);
  }

  /**
   * Returns where a policy loses against the best, if that tells its values and there is a loss.
   */
  static <S, A> Optional<RuleMap.Losses> of(
      Structure<S, S, A> structure,
      StateSample<S, A> sample,
      Plugin<Policy<S, A>> best,
      Plugin<Policy<S, A>> policy,
      double calls) {
    if (!(best.value() instanceof ValuedPolicy<S, A> valued)
        || RunSetup.isRandomized(policy.value())
        || structure.sources().truncation().filter(Truncation::isAverage).isPresent()) {
      return Optional.empty();
    }
    try {
      LossAccount<S, A> account = new LossAccount<>(structure, sample, valued, policy);
      boolean exact = structure.whyNotFinite().isEmpty() && account.countAll(calls);
      if (!exact) {
        account = new LossAccount<>(structure, sample, valued, policy);
        account.samplePaths(calls);
      }
      return account.losses(exact, best.id());
    } catch (RunException | InputException unknown) {
      return Optional.empty();
    }
  }

  private A meet(S state, double mass) {
    A action = PolicyCalls.decide(sample.model, policy, state, random);
    S key =
        sample.dated
                || !action.equals(
                    PolicyCalls.decide(sample.model, policy, structure.timeless(state), random))
            ? state
            : structure.timeless(state);
    Entry<A> entry =
        entries.computeIfAbsent(
            key,
            unused -> {
              A better = sample.model.forcedAction(state).orElseGet(() -> best.decide(state));
              calls += 30 + sample.model.actions(state).size();
              return new Entry<>(
                  action,
                  better,
                  action.equals(better)
                      ? 0
                      : sample.model.sense().sign()
                          * (value(state, better) - value(state, action)));
            });
    entry.mass += mass;
    calls += 6;
    return action;
  }

  private double value(S state, A action) {
    return best.value(state, action)
        .orElseThrow(() -> new LimitException("An action has no value."));
  }

  private boolean affords(double most) {
    return calls + GreedyPolicy.evaluations(best) - evaluationsBefore < most;
  }

  /** Carries the law of the state forward, unless it grows too wide. */
  private boolean countAll(double most) {
    Dynamics<S, A> dynamics = Dynamics.of(sample.model, structure.sources(), structure.branching());
    Map<S, Double> masses = Map.of(sample.model.start(), 1.0);
    while (masses.values().stream().mapToDouble(mass -> mass).sum() > NEGLIGIBLE) {
      Map<S, Double> later = new LinkedHashMap<>();
      for (Map.Entry<S, Double> each : masses.entrySet()) {
        S state = each.getKey();
        if (!sample.model.isFinal(state)) {
          A action = meet(state, each.getValue());
          double mass = each.getValue() * dynamics.discount(state, action);
          dynamics.branch(
              state,
              action,
              (chance, gain, next) -> {
                later.merge(next, mass * chance, Double::sum);
                calls++;
              });
        }
        if (later.size() > MOST_STATES_A_PERIOD || !affords(most)) {
          return false;
        }
      }
      masses = later;
    }
    return true;
  }

  private void samplePaths(double most) {
    int paths = 0;
    for (; paths < MOST_PATHS && (paths < 10 || affords(most)); paths++) {
      S state = sample.model.start();
      for (double mass = 1; mass > 1e-3 && !sample.model.isFinal(state); ) {
        A action = meet(state, mass);
        mass *= sample.model.discount(state, action);
        state =
            sample.model.next(
                state,
                action,
                structure.sources().sample(sample.model.source(state, action), random));
      }
    }
    for (Entry<A> entry : entries.values()) {
      entry.mass /= paths;
    }
  }

  private Optional<RuleMap.Losses> losses(boolean exact, String against) {
    List<RuleMap.Loss> parts = new ArrayList<>();
    Map<String, List<RuleMap.Loss>> byMistake = new LinkedHashMap<>();
    entries.forEach(
        (state, entry) -> {
          if (entry.regret != 0) {
            Map<String, Object> written = new LinkedHashMap<>(sample.words.writeState(state));
            int period = written.remove("period") instanceof Integer own ? own : 0;
            Object action = sample.cell(state, entry.action);
            Object better = sample.cell(state, entry.better);
            var loss =
                new RuleMap.Loss(
                    period,
                    JsonText.write(
                        written.size() == 1 ? written.values().iterator().next() : written),
                    Table.display(action),
                    Table.display(better),
                    entry.mass * entry.regret);
            parts.add(loss);
            byMistake
                .computeIfAbsent(mistake(action, better), unused -> new ArrayList<>())
                .add(loss);
          }
        });
    double total = sum(parts);
    if (!(total > 0)) {
      return Optional.empty();
    }
    parts.sort(Comparator.comparingDouble(loss -> -loss.amount()));
    var worst =
        Collections.max(
            byMistake.entrySet(), Comparator.comparingDouble(mistake -> sum(mistake.getValue())));
    String summary =
        "Against %s, %d%% of the loss of %s comes from %s%s."
            .formatted(
                against,
                Math.min(100, Math.round(100 * sum(worst.getValue()) / total)),
                policy.id(),
                worst.getKey(),
                sample.dated ? when(worst.getValue()) : "");
    return Optional.of(new RuleMap.Losses(policy.id(), summary, exact, parts));
  }

  private static String mistake(Object action, Object better) {
    return action instanceof Number own && better instanceof Number other
        ? "choosing too "
            + (own.doubleValue() < other.doubleValue() ? "low" : "high")
            + " an action"
        : "choosing " + action + " where " + better + " is better";
  }

  /** Names the shortest run of periods that holds two thirds of some losses. */
  private static String when(List<RuleMap.Loss> losses) {
    double[] sums =
        new double[2 + losses.stream().mapToInt(RuleMap.Loss::period).max().orElseThrow()];
    losses.forEach(loss -> sums[1 + loss.period()] += loss.amount());
    IntStream.range(1, sums.length).forEach(i -> sums[i] += sums[i - 1]);
    for (int length = 1; length < sums.length; length++) {
      for (int first = 0; first + length < sums.length; first++) {
        if (sums[first + length] - sums[first] >= 2 * sums[sums.length - 1] / 3) {
          return length == 1
              ? ", most of it in period " + first
              : ", two thirds of it in periods " + first + " to " + (first + length - 1);
        }
      }
    }
    return "";
  }

  private static double sum(List<RuleMap.Loss> losses) {
    return losses.stream().mapToDouble(RuleMap.Loss::amount).sum();
  }
}
