package org.dualbound.engine.load.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;

/**
 * What a JAR declares.
 *
 * @param providers class names by service, from the module descriptor and {@code META-INF/services}
 */
record PluginJar(Path file, Map<String, Set<String>> providers) {
  static final String SERVICES = "META-INF/services/";

  /** A larger JAR is not searched for providers that it forgot to declare. */
  private static final long LARGEST_SEARCHED = 1 << 20;

  static PluginJar read(Path file) throws IOException {
    Map<String, Set<String>> providers = new LinkedHashMap<>();
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      JarEntry descriptor = jar.getJarEntry("module-info.class");
      if (descriptor != null) {
        try (InputStream bytes = jar.getInputStream(descriptor)) {
          for (ModuleDescriptor.Provides provides : ModuleDescriptor.read(bytes).provides()) {
            providers.put(provides.service(), new LinkedHashSet<>(provides.providers()));
          }
        } catch (InvalidModuleDescriptorException invalid) {
          throw new IOException(invalid.getMessage(), invalid);
        }
      }
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(SERVICES) && !entry.isDirectory()) {
          String service = entry.getName().substring(SERVICES.length());
          new String(bytes(jar, entry), UTF_8)
              .lines()
              .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
              .filter(line -> !line.isEmpty())
              .forEach(providers.computeIfAbsent(service, key -> new LinkedHashSet<>())::add);
        }
      }
    }
    return new PluginJar(file, providers);
  }

  String name() {
    return String.valueOf(file.getFileName());
  }

  List<String> providersOf(Class<?> service) {
    return List.copyOf(providers.getOrDefault(service.getName(), Set.of()));
  }

  /** Returns the names of its classes if any mentions a service, or else none. */
  List<String> possibleProviders() throws IOException {
    if (Files.size(file) > LARGEST_SEARCHED) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    boolean mentioned = false;
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && !name.contains("-")) {
          names.add(name.replaceAll("\\.class$", "").replace('/', '.'));
          mentioned = mentioned || mentionsService(new String(bytes(jar, entry), ISO_8859_1));
        }
      }
    }
    return mentioned ? names : List.of();
  }

  private static boolean mentionsService(String code) {
    return Discovery.SERVICES.stream()
        .anyMatch(service -> code.contains(service.getName().replace('.', '/')));
  }

  private static byte[] bytes(JarFile jar, JarEntry entry) throws IOException {
    try (InputStream stream = jar.getInputStream(entry)) {
      return stream.readAllBytes();
    }
  }
}
