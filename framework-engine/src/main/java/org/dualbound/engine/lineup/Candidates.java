package org.dualbound.engine.lineup;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.api.plugin.Provider;
import org.dualbound.engine.binding.Suggestions;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;

/**
 * Every policy and penalty that could run on a model, by id. Those given in code come first, then
 * plugins' providers, then the general methods'; the first of an id hides the rest.
 */
public final class Candidates<S, V, A> {
  private final RunSetup<S, V, A> setup;
  private final Map<String, Candidate<Policy<V, A>>> policies = new LinkedHashMap<>();
  private final Map<String, Candidate<Penalty<S, A>>> penalties = new LinkedHashMap<>();

  public Candidates(RunSetup<S, V, A> setup) {
    this.setup = setup;
    LoadedModel<S, V, A> loaded = setup.loaded();
    Class<?> type = loaded.process().getClass();
    loaded
        .policies()
        .forEach(
            given ->
                add(
                    policies,
                    new Candidate<>(
                        given, () -> true, () -> BestMember.of(setup, given, given.value()))));
    loaded
        .penalties()
        .forEach(
            given ->
                add(penalties, new Candidate<>(given, () -> true, () -> accepted(given.value()))));
    loaded.registry().policiesFor(type).forEach(this::addPolicy);
    loaded.registry().penaltiesFor(type).forEach(this::addPenalty);
    for (GeneralMethod method : setup.methods()) {
      method.policies().forEach(provider -> add(policies, derived("policy", method, provider)));
      method.penalties().forEach(provider -> add(penalties, derived("penalty", method, provider)));
    }
  }

  public RunSetup<S, V, A> setup() {
    return setup;
  }

  public Collection<Candidate<Policy<V, A>>> policies() {
    return policies.values();
  }

  public Collection<Candidate<Penalty<S, A>>> penalties() {
    return penalties.values();
  }

  public Candidate<Policy<V, A>> policy(String id) {
    return find("policy", policies, id);
  }

  public Candidate<Penalty<S, A>> penalty(String id) {
    return find("penalty", penalties, id);
  }

  private <T> Candidate<T> find(String kind, Map<String, Candidate<T>> all, String id) {
    Candidate<T> candidate = all.get(id);
    if (candidate == null) {
      throw new InputException(
          "The problem '%s' has no %s '%s'. %s"
              .formatted(
                  setup.loaded().model().id(), kind, id, Suggestions.nearest(id, all.keySet())));
    }
    return candidate;
  }

  private static <T> void add(Map<String, Candidate<T>> all, Candidate<T> candidate) {
    all.putIfAbsent(candidate.id(), candidate);
  }

  @SuppressWarnings("unchecked") // The registry matched the provider's model type.
  private void addPolicy(Plugin<Provider<?>> plugin) {
    var provider = (PolicyProvider<DecisionProcess<S, V, A>, V, A>) plugin.value();
    add(
        policies,
        new Candidate<>(
            plugin,
            () -> provider.runsByDefault(setup.process()),
            () ->
                BestMember.of(
                    setup,
                    plugin,
                    provider.create(
                        setup.process(), setup.fits().training("policy " + plugin.id())))));
  }

  @SuppressWarnings("unchecked") // The registry matched the provider's model type.
  private void addPenalty(Plugin<Provider<?>> plugin) {
    var provider = (PenaltyProvider<DecisionProcess<S, V, A>, S, A>) plugin.value();
    add(
        penalties,
        new Candidate<>(
            plugin,
            () -> provider.runsByDefault(setup.process()),
            () ->
                accepted(
                    provider.create(
                        setup.process(), setup.fits().training("penalty " + plugin.id())))));
  }

  private Penalty<S, A> accepted(Penalty<S, A> penalty) {
    Optional<String> objection =
        setup.process().objection(Objects.requireNonNull(penalty, "create() returned null"));
    if (objection.isPresent()) {
      throw new LimitException(objection.get());
    }
    return penalty;
  }

  /** Names the model's JAR, since it is the model's code that a general method runs. */
  @SuppressWarnings("unchecked") // A method makes them for the setup's own types.
  private <T> Candidate<T> derived(String kind, GeneralMethod method, MethodProvider<?> provider) {
    var name =
        new Plugin<>(
            kind, provider.id(), "derived from " + setup.loaded().model().origin(), provider);
    return new Candidate<>(
        name, setup, method, provider.mixes(), () -> (T) provider.factory().apply(setup));
  }
}
