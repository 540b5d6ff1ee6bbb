package org.dualbound.engine.lineup;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.MixedPenalty;
import org.dualbound.engine.tuning.WeightTuner;

/**
 * Turns the ids in the settings into a lineup. What the user named must work; a default that does
 * not suit the instance is left out with a note.
 */
public final class Selection<S, V, A> {
  private final Offers<S, V, A> offers;
  private final Subject<S, V, A> subject;
  private final Settings settings;
  private final List<String> notes = new ArrayList<>();

  private Selection(Offers<S, V, A> offers, Settings settings) {
    this.offers = offers;
    this.settings = settings;
    subject = offers.subject();
  }

  /**
   * Makes the lineup.
   *
   * @param weights the tuned mix, if it was fitted elsewhere; otherwise empty
   */
  public static <S, V, A> Lineup<S, V, A> of(
      Offers<S, V, A> offers, Settings settings, Map<String, Double> weights) {
    return new Selection<>(offers, settings).select(weights);
  }

  private Lineup<S, V, A> select(Map<String, Double> knownWeights) {
    Set<String> named = new LinkedHashSet<>(settings.penalties());
    named.addAll(settings.extraPenalties());
    boolean tuned = named.removeIf(offers::isTunedMix);
    // Look every id up first, so that a typing error does not wait for a fit.
    List<Offer<Penalty<S, A>>> namedPenalties = named.stream().map(offers::penalty).toList();
    List<Offer<Policy<V, A>>> namedPolicies =
        settings.policies().stream().distinct().map(offers::policy).toList();

    List<Plugin<Policy<V, A>>> policies =
        namedPolicies.isEmpty()
            ? defaults("policy", offers.policies(), policy -> {})
            : namedPolicies.stream().map(Offer::make).toList();
    List<Plugin<Penalty<S, A>>> penalties = new ArrayList<>();
    if (settings.penalties().stream().allMatch(offers::isTunedMix)) {
      penalties.addAll(defaults("penalty", offers.penalties(), this::trySolving));
    }
    for (Offer<Penalty<S, A>> offer : namedPenalties) {
      if (penalties.stream().noneMatch(chosen -> chosen.id().equals(offer.id()))) {
        penalties.add(offer.make());
      }
    }
    penalties.stream()
        .filter(penalty -> !Lineup.hasSolver(penalty, settings))
        .forEach(this::requireSearchable);
    Map<String, Double> weights =
        tuned ? addTunedMix(penalties, policies.get(0), knownWeights) : Map.of();
    return new Lineup<>(
        subject, settings, policies, witnesses(policies, penalties), penalties, weights, notes);
  }

  private <T> List<Plugin<T>> defaults(
      String kind, Collection<Offer<T>> candidates, Consumer<Plugin<T>> trial) {
    List<Plugin<T>> chosen = new ArrayList<>();
    int earlierNotes = notes.size();
    for (Offer<T> offer : candidates) {
      if (offer.runsByDefault()) {
        try {
          trial.accept(offer.make());
          chosen.add(offer.make());
        } catch (LimitException refusal) {
          notes.add(
              "The %s '%s' was left out. %s".formatted(kind, offer.id(), refusal.getMessage()));
        }
      }
    }
    if (chosen.isEmpty()) {
      throw notes.size() > earlierNotes
          ? new LimitException(String.join(" ", notes.subList(earlierNotes, notes.size())))
          : new InputException(
              "The problem '%s' has no default %s. Name one with --%s, or add one as a plugin."
                  .formatted(subject.model().id(), kind, kind));
    }
    return chosen;
  }

  /** Solves one path of a penalty that relies on the generic search, to see whether it fits. */
  private void trySolving(Plugin<Penalty<S, A>> penalty) {
    if (!Lineup.hasSolver(penalty, settings)) {
      requireSearchable(penalty);
      subject.trialSearch(penalty, settings);
    }
  }

  private void requireSearchable(Plugin<?> penalty) {
    Optional<String> missing = subject.process().unlistedActions();
    if (missing.isPresent()) {
      throw new LimitException(
          "The %s has no inner solver, and a search of this instance's listed actions would prove nothing (%s). Give it a solver, or use another penalty."
              .formatted(penalty, missing.get()));
    }
    subject.requirePureSteps();
  }

  private Map<String, Double> addTunedMix(
      List<Plugin<Penalty<S, A>>> penalties,
      Plugin<Policy<V, A>> policy,
      Map<String, Double> known) {
    Plugin<Derived> name = offers.name("penalty", Derived.TUNED);
    requireSearchable(name);
    List<Plugin<Penalty<S, A>>> parts =
        penalties.stream().filter(penalty -> !penalty.id().equals(Derived.NONE.id())).toList();
    if (parts.isEmpty()) {
      throw new InputException(
          "The penalty 'tuned' mixes the run's other penalties, but there is only 'none'."
              + " Name another with --penalty.");
    }
    List<Penalty<S, A>> basis = parts.stream().map(Plugin::value).toList();
    double[] weights =
        known.isEmpty()
            ? new WeightTuner<>(
                    subject.model(), subject.sources(), settings, policy, name.with(basis))
                .tune()
            : parts.stream().mapToDouble(part -> known.getOrDefault(part.id(), 0.0)).toArray();
    penalties.add(name.with(new MixedPenalty<>(basis, weights)));
    Map<String, Double> byId = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      byId.put(parts.get(i).id(), weights[i]);
    }
    return byId;
  }

  private List<Plugin<Policy<V, A>>> witnesses(
      List<Plugin<Policy<V, A>>> policies, List<Plugin<Penalty<S, A>>> penalties) {
    return penalties.stream()
        .flatMap(penalty -> penalty.call("being set up", penalty.value()::guarantee).stream())
        .filter(Guarantee::pathwise)
        .map(Guarantee::policy)
        .distinct()
        .filter(id -> policies.stream().noneMatch(policy -> policy.id().equals(id)))
        .map(id -> offers.policy(id).make())
        .toList();
  }
}
