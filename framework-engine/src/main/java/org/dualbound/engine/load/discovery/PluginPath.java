package org.dualbound.engine.load.discovery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dualbound.api.InputException;

/** The JARs that the user pointed at, screened so that each fault names its JAR and class. */
final class PluginPath {
  private static final String HOW_TO_DECLARE =
      " List each provider in META-INF/services or under 'provides' in module-info.";

  private final PluginClassLoader loader;
  private final Consumer<String> faults;
  private final List<PluginJar> jars = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  PluginPath(List<Path> places, ClassLoader parent, Consumer<String> faults) {
    this.faults = faults;
    loader = new PluginClassLoader(parent);
    for (Path place : places) {
      if (!Files.exists(place)) {
        throw new InputException(
            "The plugin path " + place + " does not exist. Give a JAR, or a folder of JARs.");
      }
      if (Files.isDirectory(place)) {
        addFolder(place);
      } else {
        add(place);
      }
    }
    declareProviders();
    List<Path> named = places.stream().map(Path::toAbsolutePath).toList();
    for (PluginJar jar : jars) {
      List<String> undeclared = undeclared(jar);
      undeclared.forEach(faults);
      if (undeclared.isEmpty() && !hasProviders(jar) && named.contains(jar.file())) {
        faults.accept(
            jar.name() + " has no provider. If it is a library, keep it in the plugin's folder.");
      }
    }
  }

  ClassLoader loader() {
    return loader;
  }

  List<Path> files() {
    return jars.stream().map(PluginJar::file).toList();
  }

  /** Adds the JARs in a folder and one level below it, where libraries often sit. */
  private void addFolder(Path folder) {
    int before = jars.size();
    try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
      files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .forEach(this::add);
    } catch (IOException | UncheckedIOException unreadable) {
      faults.accept(
          folder + " cannot be read (" + unreadable.getMessage() + "). Check its rights.");
    }
    List<PluginJar> added = jars.subList(before, jars.size());
    if (added.isEmpty() && Files.isDirectory(folder.resolve("META-INF"))) {
      faults.accept(folder + " holds classes but no JAR. Package the plugin, and give its JAR.");
    } else if (!added.isEmpty() && added.stream().noneMatch(PluginPath::hasProviders)) {
      faults.accept(
          "No provider is declared in %s, the JARs of %s.%s"
              .formatted(added.stream().map(PluginJar::name).toList(), folder, HOW_TO_DECLARE));
    }
  }

  private void add(Path file) {
    try {
      if (!seen.add(file.toRealPath())) {
        return;
      }
      PluginJar jar = PluginJar.read(file.toAbsolutePath());
      loader.add(jar);
      jars.add(jar);
    } catch (IOException unreadable) {
      faults.accept(
          file + " is not a readable JAR (" + unreadable.getMessage() + "). Rebuild or remove it.");
    }
  }

  private static boolean hasProviders(PluginJar jar) {
    return Discovery.SERVICES.stream().anyMatch(service -> !jar.providersOf(service).isEmpty());
  }

  private void declareProviders() {
    Map<String, PluginJar> owners = new HashMap<>();
    for (PluginJar jar : jars) {
      jar.providers()
          .forEach(
              (service, providers) -> {
                Optional<Class<?>> ours =
                    Discovery.SERVICES.stream()
                        .filter(type -> type.getName().equals(service))
                        .findAny();
                for (String provider : providers) {
                  PluginJar owner = owners.putIfAbsent(service + " " + provider, jar);
                  if (ours.isEmpty()
                      || isUsable(jar, ours.get(), provider, Optional.ofNullable(owner))) {
                    loader.declare(service, provider);
                  }
                }
              });
    }
  }

  /** Returns a fault for each provider that a JAR holds and does not declare. */
  private List<String> undeclared(PluginJar jar) {
    List<String> found = new ArrayList<>();
    try {
      for (String name : jar.possibleProviders()) {
        for (Class<?> service : Discovery.SERVICES) {
          if (!jar.providersOf(service).contains(name) && couldProvide(name, service)) {
            found.add(
                "%s does not declare %s. Add that name to %s%s."
                    .formatted(jar.name(), name, PluginJar.SERVICES, service.getName()));
          }
        }
      }
    } catch (IOException unreadable) {
      found.add(jar.name() + " is damaged (" + unreadable.getMessage() + "). Rebuild it.");
    }
    return found;
  }

  private boolean couldProvide(String name, Class<?> service) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      return type.getClassLoader() == loader
          && service.isAssignableFrom(type)
          && !Modifier.isAbstract(type.getModifiers());
    } catch (ClassNotFoundException | LinkageError needsAnAbsentLibrary) {
      return false;
    }
  }

  private boolean isUsable(
      PluginJar jar, Class<?> service, String name, Optional<PluginJar> owner) {
    String fault;
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (owner.isPresent() || type.getClassLoader() != loader) {
        String other = owner.map(PluginJar::name).orElseGet(() -> Discovery.origin(type));
        fault = "is a duplicate of the one in " + other + ", which is used. Remove one JAR.";
      } else if (Stream.of(type.getConstructors()).allMatch(made -> made.getParameterCount() > 0)) {
        fault = "has no public constructor without arguments. Add one.";
      } else if (service.isAssignableFrom(type)) {
        return true;
      } else {
        fault =
            "is no " + service.getSimpleName() + ". Declare it under the service it implements.";
      }
    } catch (ClassNotFoundException absent) {
      fault = "is declared but absent. Check its name; a nested class is written Outer$Inner.";
    } catch (LinkageError broken) {
      fault =
          "cannot be loaded (" + broken + "). Put what it needs in its folder; build for Java 17.";
    }
    faults.accept(jar.name() + ": " + name + " " + fault);
    return false;
  }
}
