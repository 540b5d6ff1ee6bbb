package org.dualbound.app;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dualbound.app.output.DescribeOutput;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.result.Catalog;

/**
 * Loads the classes that common commands need, by running each problem's starter file. The shell
 * script records them once, for the JVM's class data sharing.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Runs the commands and discards their output. */
  public static void main(String[] arguments) throws IOException {
    Console console = new Console(Writer.nullWriter(), Writer.nullWriter(), false);
    Logging.start(console);
    Path yaml = Files.createTempFile("dualbound-", ".yaml");
    Path json = Files.createTempFile("dualbound-", ".json");
    try {
      for (Catalog.Problem problem : Dualbound.create().catalog().problems()) {
        Files.writeString(yaml, new DescribeOutput(problem).starter());
        Main.run(console, "run", yaml.toString(), "--paths=100", "--effort=100");
      }
      Main.run(console, "run", yaml.toString(), "--paths=2", "--effort=100", "--format=json");
      Main.run(console, "exact", yaml.toString(), "--state-limit=1000");
      Files.writeString(json, "{\"problem\": [1, 0.5, \"refused, but only after it is parsed\"]}");
      Main.run(console, "run", json.toString());
      Main.run(console, "list", "--format=json");
      Main.run(console, "list", "--format=csv");
      Main.run(console, "--help");
    } finally {
      Files.delete(yaml);
      Files.delete(json);
    }
  }
}
