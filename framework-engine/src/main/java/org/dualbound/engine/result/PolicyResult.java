package org.dualbound.engine.result;

import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Explanation;
import org.dualbound.api.Timeline;

/**
 * How one policy did.
 *
 * @param value its expected reward
 * @param gap its best certificate
 * @param explanation what it does
 * @param timeline when its tasks start and end; only the recommended policy has one
 * @param saving what switching to the recommended policy wins; empty for that one
 * @param proven limits on its value that owe nothing to sampling
 */
public record PolicyResult(
    Estimate value,
    Gap gap,
    Optional<Explanation> explanation,
    Optional<Timeline> timeline,
    Optional<Saving> saving,
    Bracket proven) {
  /** Creates a result that stands alone. */
  public PolicyResult(Estimate value, Gap gap, Optional<Explanation> explanation) {
    this(value, gap, explanation, Optional.empty(), Optional.empty(), Bracket.UNKNOWN);
  }
}
