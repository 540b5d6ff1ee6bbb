package org.dualbound.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;

/**
 * Replaces Logback's own default, which logs everything to standard output. Under {@code
 * spark-submit}, Spark logs before {@link Main} has started.
 */
public final class QuietLog extends ContextAwareBase implements Configurator {
  /** Creates the configurator, for Logback's service loader. */
  public QuietLog() {}

  /**
   * Spark logs each lost task with a stack trace, though it recovers, and throws what it cannot
   * recover from. Only its warning that no worker takes the job is of use.
   */
  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    logs.getLogger("org.apache").setLevel(Level.OFF);
    logs.getLogger("io.netty").setLevel(Level.OFF);
    logs.getLogger("org.apache.spark.scheduler.TaskSchedulerImpl").setLevel(Level.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
