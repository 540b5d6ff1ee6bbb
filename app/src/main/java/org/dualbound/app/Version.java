package org.dualbound.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The versions of Dualbound and Java. */
final class Version implements IVersionProvider {
  static String dualbound() {
    try (InputStream stream = Version.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8)
          .strip();
    } catch (IOException fault) {
      throw new UncheckedIOException("Cannot read the version from the app's JAR.", fault);
    }
  }

  static String java() {
    return Runtime.version().toString();
  }

  @Override
  public String[] getVersion() {
    return new String[] {"dualbound " + dualbound() + " (Java " + java() + ")"};
  }
}
