package org.dualbound.engine.lineup;

import com.google.common.base.Suppliers;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.api.plugin.Provider;
import org.dualbound.engine.Settings;
import org.dualbound.engine.binding.Suggestions;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.ExactSolution;
import org.dualbound.engine.generic.GreedyPolicy;
import org.dualbound.engine.generic.NoPenalty;
import org.dualbound.engine.paths.Stream;

/**
 * Every policy and penalty that could run on a subject, by id. Those given in code come first, then
 * providers, then what the engine derives; the first of an id hides the rest.
 */
public final class Offers<S, V, A> {
  private final Subject<S, V, A> subject;
  private final Settings settings;
  private final Map<String, Offer<Policy<V, A>>> policies = new LinkedHashMap<>();
  private final Map<String, Offer<Penalty<S, A>>> penalties = new LinkedHashMap<>();
  private final Supplier<Penalty<S, A>> approximation;
  private final Supplier<ExactSolution<S, A>> solution;
  private final boolean tunes;

  public Offers(Subject<S, V, A> subject, Settings settings) {
    this.subject = subject;
    this.settings = settings;
    approximation = Suppliers.memoize(this::approximate);
    solution = Suppliers.memoize(() -> subject.solve(settings.stateLimit()));
    Class<?> type = subject.process().getClass();
    subject
        .policies()
        .forEach(given -> add(policies, new Offer<>(given, () -> true, given::value)));
    subject
        .penalties()
        .forEach(given -> add(penalties, new Offer<>(given, () -> true, given::value)));
    subject.registry().policiesFor(type).forEach(this::addPolicy);
    subject.registry().penaltiesFor(type).forEach(this::addPenalty);
    tunes = !penalties.containsKey(Derived.TUNED.id());
    Derived.policiesFor(type).forEach(this::addDerived);
    Derived.penaltiesFor(type).forEach(this::addDerived);
  }

  public Subject<S, V, A> subject() {
    return subject;
  }

  public Collection<Offer<Policy<V, A>>> policies() {
    return policies.values();
  }

  /** Returns the penalties, but for the tuned mix, which is made from them. */
  public Collection<Offer<Penalty<S, A>>> penalties() {
    return penalties.values();
  }

  boolean isTunedMix(String id) {
    return tunes && id.equals(Derived.TUNED.id());
  }

  public Offer<Policy<V, A>> policy(String id) {
    return find("policy", policies, id);
  }

  public Offer<Penalty<S, A>> penalty(String id) {
    return find("penalty", penalties, id);
  }

  private <T> Offer<T> find(String kind, Map<String, Offer<T>> offers, String id) {
    Offer<T> offer = offers.get(id);
    if (offer == null) {
      throw new InputException(
          "The problem '%s' has no %s '%s'. %s"
              .formatted(subject.model().id(), kind, id, Suggestions.nearest(id, offers.keySet())));
    }
    return offer;
  }

  private static <T> void add(Map<String, Offer<T>> offers, Offer<T> offer) {
    offers.putIfAbsent(offer.id(), offer);
  }

  @SuppressWarnings("unchecked") // The registry matched the provider's model type.
  private void addPolicy(Plugin<Provider<?>> plugin) {
    var provider = (PolicyProvider<DecisionProcess<S, V, A>, V, A>) plugin.value();
    add(
        policies,
        new Offer<>(
            plugin,
            () -> provider.runsByDefault(subject.process()),
            () -> provider.create(subject.process(), training("policy " + plugin.id()))));
  }

  @SuppressWarnings("unchecked") // The registry matched the provider's model type.
  private void addPenalty(Plugin<Provider<?>> plugin) {
    var provider = (PenaltyProvider<DecisionProcess<S, V, A>, S, A>) plugin.value();
    add(
        penalties,
        new Offer<>(
            plugin,
            () -> provider.runsByDefault(subject.process()),
            () -> provider.create(subject.process(), training("penalty " + plugin.id()))));
  }

  private void addDerived(Derived derived) {
    switch (derived) {
      case GREEDY ->
          addDerivedPolicy(
              derived,
              true,
              () ->
                  new GreedyPolicy<>(
                      subject.observable().orElseThrow(),
                      approximation.get(),
                      subject.sources(),
                      settings));
      case OPTIMAL -> addDerivedPolicy(derived, policies.isEmpty(), () -> solution.get().policy());
      case NONE -> addDerivedPenalty(derived, true, NoPenalty::new);
      case CONTINUATION -> addDerivedPenalty(derived, true, approximation);
      case IDEAL -> addDerivedPenalty(derived, false, () -> solution.get().idealPenalty());
      case TUNED -> {}
    }
  }

  @SuppressWarnings("unchecked") // Policies are derived only for models, whose view is the state.
  private void addDerivedPolicy(
      Derived derived, boolean byDefault, Supplier<Policy<S, A>> factory) {
    add(
        policies,
        new Offer<>(name("policy", derived), () -> byDefault, () -> (Policy<V, A>) factory.get()));
  }

  private void addDerivedPenalty(
      Derived derived, boolean byDefault, Supplier<Penalty<S, A>> factory) {
    add(penalties, new Offer<>(name("penalty", derived), () -> byDefault, factory));
  }

  /** Names the model's JAR, since it is the model's code that a derived plugin runs. */
  Plugin<Derived> name(String kind, Derived derived) {
    return new Plugin<>(kind, derived.id(), "derived from " + subject.model().origin(), derived);
  }

  private Penalty<S, A> approximate() {
    return subject
        .model()
        .call(
            "fitting its approximation",
            () -> subject.observable().orElseThrow().approximation(training("approximation")))
        .orElseThrow(
            () ->
                new LimitException(
                    "The %s has no approximation for this instance. Choose another policy and penalty."
                        .formatted(subject.model())));
  }

  private RandomGenerator training(String purpose) {
    return Stream.of(settings.seed(), "training " + purpose).generator();
  }
}
