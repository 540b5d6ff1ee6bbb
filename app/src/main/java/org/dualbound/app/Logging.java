package org.dualbound.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Sends the log to the console's standard error. Setting Logback up in code starts faster. */
final class Logging extends AppenderBase<ILoggingEvent> {
  private final Console console;

  private Logging(Console console) {
    this.console = console;
  }

  /** Starts the log with warnings and errors only. */
  static void start(Console console) {
    root()
        .ifPresent(
            root -> {
              Logging appender = new Logging(console);
              appender.setContext(root.getLoggerContext());
              appender.start();
              root.detachAndStopAllAppenders();
              root.addAppender(appender);
              root.setLevel(Level.WARN);
            });
  }

  static void beVerbose() {
    root()
        .ifPresent(
            root -> {
              root.setLevel(Level.DEBUG);
              root.getLoggerContext().getLogger("org.apache").setLevel(Level.INFO);
            });
  }

  /** Returns nothing if the user has put another logging backend in Logback's place. */
  private static Optional<Logger> root() {
    return LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root
        ? Optional.of(root)
        : Optional.empty();
  }

  @Override
  protected void append(ILoggingEvent event) {
    String level =
        event.getLevel().equals(Level.WARN)
            ? "warning"
            : event.getLevel().toString().toLowerCase(Locale.ROOT);
    String trace =
        event.getThrowableProxy() == null
            ? ""
            : "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy()).replace("\t", "  ");
    console.log(level + ": " + event.getFormattedMessage() + trace);
  }
}
