package org.dualbound.engine.result;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The outcome of the conformance checks on one instance.
 *
 * @param findings one for each check and subject
 */
public record Conformance(List<Finding> findings) {
  /** How a check ended. */
  public enum Status {
    /** It ran and found no fault. */
    PASSED,
    /** It found a fault. */
    FAILED,
    /** It could not run on this instance, most often for its size. */
    SKIPPED
  }

  /**
   * One check of one subject.
   *
   * @param check what must hold
   * @param subject the model, policy or penalty that was checked
   * @param status how the check ended
   * @param detail the fault, the reason for skipping, or what was covered
   */
  public record Finding(String check, String subject, Status status, String detail) {}

  /** Returns the checks that found a fault. */
  public List<Finding> failures() {
    return findings.stream().filter(finding -> finding.status() == Status.FAILED).toList();
  }

  /**
   * Fails a unit test if any check found a fault.
   *
   * @throws AssertionError listing the faults
   */
  public void assertPassed() {
    if (!failures().isEmpty()) {
      throw new AssertionError(
          failures().stream()
              .map(fault -> fault.subject() + " fails '" + fault.check() + "': " + fault.detail())
              .collect(Collectors.joining("\n")));
    }
  }
}
