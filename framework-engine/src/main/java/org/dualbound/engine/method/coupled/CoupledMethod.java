package org.dualbound.engine.method.coupled;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.coupled.Part;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.Overrides;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.method.hindsight.HindsightMethod;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.PolicyResult;
import org.jspecify.annotations.Nullable;

/** Prices the links between a model's parts, and solves it part by part. */
public final class CoupledMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  /** Joint states, over all periods, that the generic recursion solves in seconds. */
  private static final double FEW_STATES = 50_000;

  /** A model that overrides one of these is no longer the sum of its parts. */
  private static final Set<String> DERIVED =
      Set.of("sources", "start", "actions", "isFinal", "isFeasible", "source", "reward", "next");

  @Override
  public String name() {
    return "coupled";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return CoupledModel.class.isAssignableFrom(modelType);
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "priced",
            "The best decision by the parts' values, with the links priced",
            CoupledMethod::priced));
  }

  /** Prices suit many parts. With a few they can leave a wide gap, where recursion leaves none. */
  private static Policy<?, ?> priced(RunSetup<?, ?, ?> setup) {
    CoupledModel model = (CoupledModel) setup.process();
    double states =
        model.parts().stream().mapToDouble(Part::states).reduce(model.periods(), (a, b) -> a * b);
    if (states <= FEW_STATES && setup.settings().penalties().isEmpty()) {
      setup.note(
          "These parts may be few enough to solve exactly. For that, name the policy 'optimal' and the penalty 'ideal'.");
    }
    return new CoupledFits(setup).policy();
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        penalty(
            HindsightMethod.ID,
            "No penalty: the perfect-information bound, with the links priced on each path",
            PartsPenalty.Bound.NONE),
        penalty(
            "lagrangian",
            "The sum of the parts' values, with the links priced",
            PartsPenalty.Bound.LAGRANGIAN),
        penalty(
            "repriced",
            "The penalty from the parts' values, with the links priced anew on each path",
            PartsPenalty.Bound.REPRICED));
  }

  private static MethodProvider<Penalty<?, ?>> penalty(
      String id, String description, PartsPenalty.Bound bound) {
    return new MethodProvider<>(
        id,
        description,
        setup -> {
          CoupledFits fits = new CoupledFits(setup);
          if (bound == PartsPenalty.Bound.LAGRANGIAN) {
            fits.prices().note().ifPresent(setup::note);
          } else {
            fits.requireWorthRepricing();
          }
          return PartsPenalty.of(
              bound == PartsPenalty.Bound.REPRICED ? fits.blended() : fits.balanced(),
              bound,
              setup.workers());
        });
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (!(structure.declared() instanceof CoupledModel model)) {
      return Role.never("The model is not given as parts and links.");
    }
    Predicate<Method> derived =
        method ->
            DERIVED.contains(method.getName())
                || (method.getName().equals("discount") && method.getParameterCount() > 0);
    return Overrides.first(model.getClass(), CoupledModel.class, derived)
        .map(
            name ->
                new Role(
                    Role.When.UNFIT,
                    0,
                    "The model overrides %s, so it may not be the sum of its parts; %s."
                        .formatted(
                            name.equals("discount") ? "discount(state, decision)" : name + "()",
                            name.equals("discount")
                                ? "override discount() with no arguments instead"
                                : "say it in the parts and links instead")))
        .orElse(
            new Role(
                Role.When.ALONE,
                CoupledFits.SHARE,
                "The links are priced, and each part is solved alone."));
  }

  @Override
  public List<String> remarks(
      Sense sense,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds,
      String tightest) {
    return Optional.ofNullable(policies.get("priced"))
        .flatMap(PolicyResult::saving)
        .filter(saving -> saving.atLeast() > 0)
        .stream()
        .map(
            saving ->
                "The policy '%s' beats 'priced', which values each part alone. Use '%s'; the bounds hold for both."
                    .formatted(saving.to(), saving.to()))
        .toList();
  }

  /** Serves any policy, once the run has its tables and charges no penalties but these. */
  @Override
  @SuppressWarnings("unchecked") // The model is coupled, so its policies have these types.
  public <S, V, A> Optional<SizedSimulator> simulator(
      RunSetup<S, V, A> setup, Policy<V, A> policy, List<Penalty<S, A>> penalties) {
    if (!penalties.stream().allMatch(PartsPenalty.class::isInstance)) {
      return Optional.empty();
    }
    @Nullable PartValues[] charged =
        penalties.stream()
            .map(PartsPenalty.class::cast)
            .map(penalty -> penalty.charges() ? penalty.values() : null)
            .toArray(PartValues[]::new);
    Policy<State, Decision> own = (Policy<State, Decision>) policy;
    return setup
        .fits()
        .existing(Decomposition.class)
        .map(
            parts ->
                new CoupledSimulator(
                    parts,
                    own instanceof PricedPolicy priced
                        ? priced.rule()
                        : new CheckedRule(parts, own),
                    charged));
  }
}
