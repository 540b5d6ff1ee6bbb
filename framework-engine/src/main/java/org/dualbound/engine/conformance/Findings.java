package org.dualbound.engine.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dualbound.api.LimitException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Finding;
import org.dualbound.engine.result.Conformance.Status;

/** Runs checks, and records how each ended. */
final class Findings {
  private final List<Finding> findings = new ArrayList<>();

  /**
   * Runs a check that returns what it covered. A {@link LimitException} skips it, and anything else
   * that it throws fails it.
   */
  Status record(String check, String subject, Supplier<String> body) {
    Finding finding;
    try {
      finding = new Finding(check, subject, Status.PASSED, body.get());
    } catch (LimitException refusal) {
      finding = new Finding(check, subject, Status.SKIPPED, String.valueOf(refusal.getMessage()));
    } catch (RunException fault) {
      finding = new Finding(check, subject, Status.FAILED, String.valueOf(fault.getMessage()));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      finding = new Finding(check, subject, Status.FAILED, thrown.toString());
    }
    findings.add(finding);
    return finding.status();
  }

  /** Does the same for a check of an optional method, and records nothing if there is none. */
  void recordIfPresent(String check, String subject, Supplier<Optional<String>> body) {
    Status status = record(check, subject, () -> body.get().orElse(""));
    if (status == Status.PASSED && findings.get(findings.size() - 1).detail().isEmpty()) {
      findings.remove(findings.size() - 1);
    }
  }

  Conformance result() {
    return new Conformance(List.copyOf(findings));
  }

  /** Fails the current check unless the condition holds. */
  static void require(boolean holds, Supplier<String> fault) {
    if (!holds) {
      throw new RunException(fault.get());
    }
  }
}
