package org.dualbound.engine.result;

import java.util.List;
import org.dualbound.api.plugin.Parameter;

/**
 * The plugins that were found.
 *
 * @param problems the usable problems, by id
 * @param faults one message for each JAR or provider that could not be used, naming both
 */
public record Catalog(List<Problem> problems, List<String> faults) {
  /**
   * A problem, with what serves it.
   *
   * @param entry its id, description and JAR
   * @param parameters the keys of its instance files
   * @param example an instance that runs, as YAML without its {@code problem} line
   * @param policies its policies, those that the engine derives included
   * @param penalties its penalties, those that the engine derives included
   * @param documentEndings the endings of other tools' files whose text is its first parameter
   */
  public record Problem(
      Entry entry,
      List<Parameter<?>> parameters,
      String example,
      List<Entry> policies,
      List<Entry> penalties,
      List<String> documentEndings) {
    /** Creates a problem that reads no other tool's files. */
    public Problem(
        Entry entry,
        List<Parameter<?>> parameters,
        String example,
        List<Entry> policies,
        List<Entry> penalties) {
      this(entry, parameters, example, policies, penalties, List.of());
    }
  }

  /**
   * A problem, policy or penalty.
   *
   * @param id the name that users type
   * @param description one line on what it is
   * @param origin the name of the JAR or folder that it came from
   */
  public record Entry(String id, String description, String origin) {}
}
