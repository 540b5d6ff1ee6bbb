package org.dualbound.engine.method.tuning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.dualbound.api.Penalty;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.method.hindsight.HindsightMethod;

/** Mixes the run's other penalties, with the weights that do best on training paths. */
public final class TuningMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;
  private static final String ID = "tuned";

  private record Weights(Map<String, Double> byId) {}

  @Override
  public String name() {
    return "tuning";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return true;
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            ID,
            "The mix of the run's other penalties that does best on training paths",
            TuningMethod::mix,
            true));
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    return structure.isEndless()
        ? Role.never("The model has no last period.")
        : new Role(
            Role.When.ON_REQUEST,
            0,
            "It mixes the other penalties, and runs only if 'tuned' is named.");
  }

  private static <S, V, A> Penalty<S, A> mix(RunSetup<S, V, A> setup) {
    List<Plugin<Penalty<S, A>>> parts =
        setup.penalties().stream().filter(part -> !part.id().equals(HindsightMethod.ID)).toList();
    List<Penalty<S, A>> basis = parts.stream().map(Plugin::value).toList();
    var name =
        new Plugin<>("penalty", ID, "derived from " + setup.loaded().model().origin(), basis);
    setup.structure().requireSearchable(name);
    if (parts.isEmpty()) {
      throw new InputException(
          "The penalty 'tuned' mixes the run's other penalties, but there is only 'none'."
              + " Name another in the setting 'penalties'.");
    }
    Weights weights =
        setup
            .fits()
            .portable(
                "tuned weights",
                Weights.class,
                unused -> {
                  double[] tuned = new WeightTuner<>(setup, name).tune();
                  Map<String, Double> byId = new LinkedHashMap<>();
                  for (int i = 0; i < tuned.length; i++) {
                    byId.put(parts.get(i).id(), tuned[i]);
                  }
                  return new Weights(byId);
                });
    return new MixedPenalty<>(basis, weights.byId());
  }
}
