package org.dualbound.engine.load.discovery;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.api.plugin.Provider;
import org.dualbound.engine.load.binding.Suggestions;

/**
 * The usable providers.
 *
 * @param faults what was wrong with the others
 * @param jars the plugin JARs and their libraries, which a cluster needs too
 */
public record Registry(
    List<Plugin<Provider<?>>> problems,
    List<Plugin<Provider<?>>> policies,
    List<Plugin<Provider<?>>> penalties,
    List<String> faults,
    List<Path> jars) {

  public Plugin<ProblemProvider<?>> problem(String id) {
    for (Plugin<Provider<?>> problem : problems) {
      if (problem.id().equals(id)) {
        return problem.with((ProblemProvider<?>) problem.value());
      }
    }
    List<String> known = problems.stream().map(Plugin::id).sorted().toList();
    throw new InputException(
        "There is no problem '%s'. %s For a plugin's problem, give its JAR in the setting 'plugins'."
            .formatted(id, Suggestions.nearest(id, known)));
  }

  public List<Plugin<Provider<?>>> policiesFor(Class<?> modelType) {
    return serving(policies, modelType);
  }

  public List<Plugin<Provider<?>>> penaltiesFor(Class<?> modelType) {
    return serving(penalties, modelType);
  }

  /** Lists the model's own JAR first, then others by name, and each JAR's in its own order. */
  private static List<Plugin<Provider<?>>> serving(List<Plugin<Provider<?>>> all, Class<?> type) {
    String home = Discovery.origin(type);
    return all.stream()
        .filter(plugin -> plugin.value().modelType().isAssignableFrom(type))
        .sorted(Comparator.comparing(plugin -> plugin.origin().equals(home) ? "" : plugin.origin()))
        .toList();
  }
}
