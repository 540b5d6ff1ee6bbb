package org.dualbound.engine.result;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;

/** The policies of a run, as they were fitted and certified. Only the engine implements it. */
public interface Fitted {
  /**
   * Returns a policy. {@code Study.policy} returns it with its types.
   *
   * @throws InputException if the run had none with this id
   */
  Policy<?, ?> policy(String id);

  /**
   * Writes a policy that the engine or a plugin made as JSON, for {@code Study.loadPolicy}.
   *
   * @throws InputException if it was given to the run
   */
  void save(String id, Writer into) throws IOException;

  /** Returns what a policy does, with a fuller table than the certificate holds. */
  Optional<Explanation> rule(String id);

  /**
   * Returns a map of what a policy does, beside the user's own, if the states are a few numbers.
   */
  Optional<RuleMap> map(String id);
}
