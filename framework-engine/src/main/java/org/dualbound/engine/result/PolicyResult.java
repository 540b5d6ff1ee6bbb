package org.dualbound.engine.result;

import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Timeline;

/**
 * How one policy did.
 *
 * @param value its expected reward
 * @param gap its best certificate
 * @param explanation what it does
 * @param timeline when its tasks start and end
 */
public record PolicyResult(
    Estimate value, Gap gap, Optional<Explanation> explanation, Optional<Timeline> timeline) {
  /** Creates a result with no timeline. */
  public PolicyResult(Estimate value, Gap gap, Optional<Explanation> explanation) {
    this(value, gap, explanation, Optional.empty());
  }
}
