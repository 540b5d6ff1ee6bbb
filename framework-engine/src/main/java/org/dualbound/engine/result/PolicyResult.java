package org.dualbound.engine.result;

import java.util.Optional;
import org.dualbound.api.Explanation;

/**
 * How one policy did.
 *
 * @param value its expected reward
 * @param gap its best certificate
 * @param explanation what it does
 */
public record PolicyResult(Estimate value, Gap gap, Optional<Explanation> explanation) {}
