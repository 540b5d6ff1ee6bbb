package org.dualbound.engine.load.discovery;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.api.plugin.Provider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks ServiceLoader for providers. A faulty one is reported, and leaves the others usable. */
public final class Discovery {
  static final List<Class<?>> SERVICES =
      List.of(ProblemProvider.class, PolicyProvider.class, PenaltyProvider.class);

  private static final Logger LOG = LoggerFactory.getLogger(Discovery.class);

  private final Set<String> faults = new LinkedHashSet<>();

  private Discovery() {}

  /** Finds the providers on the module path, on the class path, and in these JARs and folders. */
  public static Registry discover(List<Path> places) {
    Discovery discovery = new Discovery();
    ClassLoader parent =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Discovery.class.getClassLoader());
    PluginPath path = new PluginPath(places, parent, discovery.faults::add);
    return new Registry(
        discovery.load("problem", ProblemProvider.class, path.loader()),
        discovery.load("policy", PolicyProvider.class, path.loader()),
        discovery.load("penalty", PenaltyProvider.class, path.loader()),
        List.copyOf(discovery.faults),
        path.files());
  }

  private List<Plugin<Provider<?>>> load(String kind, Class<?> service, ClassLoader loader) {
    List<Plugin<Provider<?>>> found = new ArrayList<>();
    Iterator<? extends ServiceLoader.Provider<?>> candidates =
        ServiceLoader.load(service, loader).stream().iterator();
    while (true) {
      try {
        if (!candidates.hasNext()) {
          return found;
        }
        admit(kind, candidates.next(), found);
      } catch (ServiceConfigurationError | LinkageError broken) {
        // ServiceLoader moves on after a failure; the same failure twice means that it cannot.
        if (!faults.add("A " + kind + " on the class path cannot be loaded: " + broken)) {
          return found;
        }
      }
    }
  }

  private void admit(
      String kind, ServiceLoader.Provider<?> candidate, List<Plugin<Provider<?>>> found) {
    String origin = origin(candidate.type());
    String place = origin + ": " + candidate.type().getName();
    try {
      Provider<?> provider = (Provider<?>) candidate.get();
      Optional<String> fault = fault(provider, found);
      if (fault.isPresent()) {
        faults.add(place + " " + fault.get());
      } else {
        LOG.debug("Found the {} '{}' in {}", kind, provider.id(), origin);
        found.add(new Plugin<>(kind, provider.id(), origin, provider));
      }
    } catch (RuntimeException | ServiceConfigurationError | LinkageError broken) {
      Throwable cause = Objects.requireNonNullElse(broken.getCause(), broken);
      faults.add(place + " is broken: " + Plugin.describe(cause) + ". Mend or remove it.");
    }
  }

  private static Optional<String> fault(Provider<?> provider, List<Plugin<Provider<?>>> found) {
    String id = Objects.requireNonNull(provider.id(), "id() returned null");
    Objects.requireNonNull(provider.description(), "description() returned null");
    Class<?> model = Objects.requireNonNull(provider.modelType(), "modelType() returned null");
    if (!id.matches("[a-z0-9][a-z0-9-]*")) {
      return Optional.of("has the id '" + id + "'. Use lower-case letters, digits and hyphens.");
    }
    if (provider instanceof ProblemProvider<?> problem) {
      Objects.requireNonNull(problem.parameters(), "parameters() returned null");
      Objects.requireNonNull(problem.example(), "example() returned null");
    }
    return found.stream()
        .filter(other -> other.id().equals(id))
        .filter(
            other ->
                other.kind().equals("problem")
                    || other.value().modelType().isAssignableFrom(model)
                    || model.isAssignableFrom(other.value().modelType()))
        .findFirst()
        .map(
            other ->
                "is a duplicate of the %s, %s, which is used. Give it another id."
                    .formatted(other, other.value().getClass().getName()));
  }

  /** Returns the name of the JAR or folder that a class came from. */
  public static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return type.getName();
    }
    String location = source.getLocation().getPath().replaceAll("/+$", "").replace("+", "%2B");
    return URLDecoder.decode(
        location.substring(location.lastIndexOf('/') + 1), StandardCharsets.UTF_8);
  }
}
