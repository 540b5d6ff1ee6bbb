package org.dualbound.engine.load.discovery;

import java.util.function.Supplier;
import org.dualbound.api.InputException;
import org.dualbound.engine.RunException;

/**
 * Code that someone else wrote, with the name to give when it fails.
 *
 * @param kind "problem", "policy" or "penalty"
 * @param origin the JAR or folder that it came from
 */
public record Plugin<T>(String kind, String id, String origin, T value) {
  /** Returns the same name on another object, such as what a provider made. */
  public <U> Plugin<U> with(U other) {
    return new Plugin<>(kind, id, origin, other);
  }

  /** Runs some of the plugin's code, and names the plugin and the stage if that throws. */
  public <R> R call(String stage, Supplier<R> code) {
    try {
      return code.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw blame(stage, thrown);
    }
  }

  /** Returns what to throw for a failure in this plugin. One that is already explained is kept. */
  public RuntimeException blame(String stage, Throwable thrown) {
    if (thrown instanceof InputException || thrown instanceof RunException) {
      return (RuntimeException) thrown;
    }
    return new RunException(
        "The " + this + " failed while " + stage + ": " + describe(thrown), thrown);
  }

  /** Returns the exception in a line, with the nearest place outside the JDK and the API. */
  static String describe(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      String type = frame.getClassName();
      if (!type.matches("(java|jdk|sun|org\\.dualbound\\.api)\\..*")) {
        if (!type.startsWith("org.dualbound.engine.")) {
          return thrown + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
        }
        // The engine words a broken obligation itself.
        return thrown instanceof IllegalStateException
            ? String.valueOf(thrown.getMessage())
            : thrown.toString();
      }
    }
    return thrown.toString();
  }

  @Override
  public String toString() {
    return kind + " '" + id + "' (" + origin + ")";
  }
}
