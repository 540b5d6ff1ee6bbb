package org.dualbound.api.plugin;

import java.util.List;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;

/**
 * Makes a problem of a model that is a record: its components are the keys, and its constructor
 * without arguments, if it has one, gives their defaults. A component may be a number, a boolean,
 * an enum, a text, a distribution, a record of these, or a list or array of any of them. One of
 * another type keeps its default. A model that is no record has no keys.
 *
 * @param <M> the model
 */
public abstract class RecordProvider<M extends DecisionProcess<?, ?, ?>> extends NamedProvider<M>
    implements ProblemProvider<M> {
  private final RecordKeys<M> keys;

  /**
   * Reads the model's components.
   *
   * @throws InputException if no file could say enough to make the model
   */
  protected RecordProvider(Class<M> modelType, String id, String description) {
    super(modelType, id, description);
    keys = new RecordKeys<>(modelType, RecordKeys.defaults(modelType), false);
  }

  @Override
  public final List<Parameter<?>> parameters() {
    return keys.parameters();
  }

  /** Returns no keys, which runs if all have defaults. */
  @Override
  public String example() {
    return "";
  }

  @Override
  public final M create(Arguments arguments) {
    return keys.create(arguments);
  }
}
