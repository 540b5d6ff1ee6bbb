package org.dualbound.engine.instance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.dualbound.api.InputException;

/**
 * A fault at a known place in an {@link Instance}. Whoever read the instance from a file can follow
 * the path back to a line or a cell.
 */
public final class InstanceException extends InputException {
  private static final long serialVersionUID = 1;

  private final Object[] path;
  private final String reason;

  /**
   * Creates the exception.
   *
   * @param path the way from the instance's values to the fault, as in {@link #path}
   * @param reason what is wrong, and the remedy
   */
  public InstanceException(List<?> path, String reason) {
    super(path.isEmpty() ? reason : dotted(path) + ": " + reason);
    this.path = path.toArray();
    this.reason = reason;
  }

  /** Writes a path as users do, with positions counted from one: {@code items.2.size}. */
  public static String dotted(List<?> path) {
    return path.stream()
        .map(step -> step instanceof Integer index ? Integer.toString(index + 1) : step.toString())
        .collect(Collectors.joining("."));
  }

  /**
   * Returns a string for each key on the way, and an integer for each position in a list, counted
   * from zero and before rows are copied. The last steps may lead into the short form of a
   * distribution, or to a key that was left out.
   */
  public List<Object> path() {
    return List.copyOf(Arrays.asList(path));
  }

  /** Returns the message without the path. */
  public String reason() {
    return reason;
  }
}
