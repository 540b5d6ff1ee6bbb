package org.dualbound.app.output;

import java.util.List;
import java.util.Optional;

/**
 * What reading the user's files gave besides the instance.
 *
 * @param notes what was assumed or passed over
 * @param warnings what must stand beside the verdict
 * @param unit the unit that durations were read in, if there were any
 */
public record InputRemarks(List<String> notes, List<String> warnings, Optional<String> unit) {}
