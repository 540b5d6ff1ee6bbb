package org.dualbound.engine.load.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Loads plugin JARs and their libraries, modular or plain, side by side, so that each can use the
 * others whether the engine is on the module path or the class path. It shows ServiceLoader the
 * providers that were {@linkplain #declare declared} to it, which is how {@code provides} works
 * outside a module layer.
 */
final class PluginClassLoader extends URLClassLoader {
  private final Map<String, List<String>> services = new HashMap<>();

  PluginClassLoader(ClassLoader parent) {
    super("plugins", new URL[0], parent);
  }

  void add(PluginJar jar) throws IOException {
    addURL(jar.file().toUri().toURL());
    jar.providers().keySet().forEach(this::providersOf);
  }

  void declare(String service, String provider) {
    providersOf(service).add(provider);
  }

  private List<String> providersOf(String service) {
    return services.computeIfAbsent(PluginJar.SERVICES + service, key -> new ArrayList<>());
  }

  @Override
  public Enumeration<URL> findResources(String name) throws IOException {
    List<String> providers = services.get(name);
    if (providers == null) {
      return super.findResources(name);
    }
    URLStreamHandler handler =
        new URLStreamHandler() {
          @Override
          protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
              @Override
              public void connect() {}

              @Override
              public InputStream getInputStream() {
                return new ByteArrayInputStream(String.join("\n", providers).getBytes(UTF_8));
              }
            };
          }
        };
    return Collections.enumeration(List.of(new URL("plugins", "", -1, name, handler)));
  }
}
