package org.dualbound.engine.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.api.plugin.Provider;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.binding.Suggestions;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;

/**
 * Every policy and penalty that could run on a model, by id. Those given in code come first, then
 * plugins' providers, then the general methods'; the first of an id hides the rest.
 */
public final class Candidates<S, V, A> {
  private final RunSetup<S, V, A> setup;
  private final DecisionProcess<S, V, A> declared;
  private final Map<String, Candidate<Policy<V, A>>> policies = new LinkedHashMap<>();
  private final Map<String, Candidate<Penalty<S, A>>> penalties = new LinkedHashMap<>();

  public Candidates(RunSetup<S, V, A> setup) {
    this.setup = setup;
    declared = setup.structure().declared();
    LoadedModel<S, V, A> loaded = setup.loaded();
    loaded
        .policies()
        .forEach(given -> add(policies, new Candidate<>(given, () -> true, null, given::value)));
    loaded
        .penalties()
        .forEach(
            given ->
                add(
                    penalties,
                    new Candidate<>(given, () -> true, null, () -> accepted(given.value()))));
    new TreeMap<>(loaded.model().call("listing its heuristics", declared::heuristics))
        .forEach(
            (id, policy) ->
                add(
                    policies,
                    new Candidate<>(
                        new Plugin<>("policy", id, loaded.model().origin(), policy),
                        () -> true,
                        null,
                        () -> policy)));
    loaded.registry().policiesFor(declared.getClass()).forEach(this::addPolicy);
    loaded.registry().penaltiesFor(declared.getClass()).forEach(this::addPenalty);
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
    return find("policy", policies, id, GeneralMethod::policies);
  }

  public Candidate<Penalty<S, A>> penalty(String id) {
    return find("penalty", penalties, id, GeneralMethod::penalties);
  }

  private <T, U> Candidate<T> find(
      String kind,
      Map<String, Candidate<T>> all,
      String id,
      Function<GeneralMethod, List<MethodProvider<U>>> providers) {
    Candidate<T> candidate = all.get(id);
    if (candidate != null) {
      return candidate;
    }
    String missing =
        "The problem '%s' has no %s '%s'".formatted(setup.loaded().model().id(), kind, id);
    throw setup.roles().entrySet().stream()
        .filter(role -> role.getKey().serves(declared.getClass()))
        .filter(
            role ->
                providers.apply(role.getKey()).stream()
                    .anyMatch(provider -> provider.id().equals(id)))
        .map(Map.Entry::getValue)
        .min(Comparator.comparing(Role::when))
        .<InputException>map(
            role -> new LimitException(missing + " for this instance. " + role.reason()))
        .orElseGet(
            () -> new InputException(missing + ". " + Suggestions.nearest(id, all.keySet())));
  }

  private static <T> void add(Map<String, Candidate<T>> all, Candidate<T> candidate) {
    all.putIfAbsent(candidate.id(), candidate);
  }

  @SuppressWarnings("unchecked") // The registry matched the provider's model type.
  private void addPolicy(Plugin<Provider<?>> plugin) {
    var provider = (PolicyProvider<DecisionProcess<S, V, A>, V, A>) plugin.value();
    Supplier<Policy<V, A>> factory =
        () -> provider.create(declared, setup.training("policy " + plugin.id()));
    add(policies, new Candidate<>(plugin, () -> provider.runsByDefault(declared), null, factory));
  }

  @SuppressWarnings("unchecked") // The registry matched the provider's model type.
  private void addPenalty(Plugin<Provider<?>> plugin) {
    var provider = (PenaltyProvider<DecisionProcess<S, V, A>, S, A>) plugin.value();
    Supplier<Penalty<S, A>> factory =
        () -> accepted(provider.create(declared, setup.training("penalty " + plugin.id())));
    add(penalties, new Candidate<>(plugin, () -> provider.runsByDefault(declared), null, factory));
  }

  private Penalty<S, A> accepted(Penalty<S, A> penalty) {
    Optional<String> objection =
        declared.objection(Objects.requireNonNull(penalty, "create() returned null"));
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
    return new Candidate<>(name, () -> false, method, () -> (T) provider.factory().apply(setup));
  }
}
