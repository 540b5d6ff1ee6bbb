package org.dualbound.linear.cuts;

import java.util.List;
import org.dualbound.linear.lp.StageProgram;

/**
 * One way that a period's draws can fall.
 *
 * @param chance its probability in its list
 * @param draws the numbers that were drawn
 * @param program the period with those numbers
 */
public record Realization(double chance, List<Double> draws, StageProgram program) {}
