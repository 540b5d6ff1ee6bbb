package org.dualbound.api.plugin;

import java.util.List;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;

/**
 * Makes a model from an instance file. The engine checks the file against {@link #parameters}, so
 * {@link #create} sees only known keys and values in range.
 *
 * @param <M> the model
 */
public interface ProblemProvider<M extends DecisionProcess<?, ?, ?>> extends Provider<M> {
  /** Returns the keys of an instance file, apart from {@code problem}. */
  List<Parameter<?>> parameters();

  /** Returns a small instance that runs, as YAML without its {@code problem} line. */
  String example();

  /**
   * Makes the model; the same arguments must give the same model.
   *
   * @throws InputException from {@link Arguments#error}, if the values do not fit together
   */
  M create(Arguments arguments);

  /**
   * Grows an instance for {@code sweep --scale}.
   *
   * @param factor how many times larger, at least 2
   */
  default M scale(M model, int factor) {
    throw new InputException(
        "The problem '" + id() + "' has no rule for scaling. Use --vary to change a parameter.");
  }

  /**
   * Returns the endings of files in another tool's format that this problem reads, such as {@code
   * .sof.json}. The app hands such a file's text, unzipped, to the first parameter.
   */
  default List<String> documentEndings() {
    return List.of();
  }

  /**
   * Returns tables that show what was made of the keys, such as links by name, for {@code read} and
   * the report.
   */
  default List<Explanation> explain(M model) {
    return List.of();
  }
}
