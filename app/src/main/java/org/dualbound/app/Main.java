package org.dualbound.app;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.dualbound.api.InputException;
import org.dualbound.engine.RunException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command, and turns what it throws into a message and a status. */
@Command(
    name = "dualbound",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description = "Certifies how far from optimal a heuristic for a stochastic dynamic program is.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  dualbound new MyModel.java              start a model of your own, for 'run'",
      "  dualbound list                           see which problems there are",
      "  dualbound describe PROBLEM > my.yaml    start an instance file",
      "  dualbound run my.yaml                   certify the policies on it",
      "  dualbound run --help                    see the options of a command",
      "",
      "Exit status: 0 done, 2 bad input or usage, 1 anything else."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    Console console = Console.system();
    System.setOut(System.err); // What a plugin prints must not mix with the results.
    console.interruption().exitAfter(() -> run(console, arguments));
  }

  /** Runs one command and returns its exit status. */
  static int run(Console console, String... arguments) {
    try {
      Logging.start(console);
      StringWriter help = new StringWriter();
      CommandLine commandLine = commandLine(console, arguments).setOut(new PrintWriter(help));
      int status = execute(commandLine, arguments);
      console.print(help.toString());
      return status;
    } catch (ParameterException mistake) {
      console.error(usageMessage(mistake));
      return BAD_INPUT;
    } catch (ExecutionException wrapper) {
      return report(console, wrapper.getCause() == null ? wrapper : wrapper.getCause());
    } catch (RuntimeException | Error fault) {
      return report(console, fault);
    }
  }

  private static int execute(CommandLine commandLine, String[] arguments) {
    CommandLine.ParseResult parsed = commandLine.parseArgs(arguments);
    return new CommandLine.RunLast().execute(parsed);
  }

  /** Reading a command's annotations takes time, so only the one that is named is added. */
  static CommandLine commandLine(Console console, String... arguments) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(console));
    commands.put("read", () -> new ReadCommand(console));
    commands.put("exact", () -> new ExactCommand(console));
    commands.put("sweep", () -> new SweepCommand(console));
    commands.put("check", () -> new CheckCommand(console));
    commands.put("decide", () -> new DecideCommand(console));
    commands.put("list", () -> new ListCommand(console));
    commands.put("describe", () -> new DescribeCommand(console));
    commands.put("new", () -> new NewCommand(console));
    commands.put("completion", () -> new CompletionCommand(console));
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(List.of(arguments[0]));
    }
    CommandLine commandLine = new CommandLine(new Main());
    commands.forEach((name, command) -> commandLine.addSubcommand(name, command.get()));
    return commandLine
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  private static String usageMessage(ParameterException mistake) {
    StringBuilder message = new StringBuilder(String.valueOf(mistake.getMessage()));
    CommandLine command = mistake.getCommandLine();
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      List<String> suggestions = unmatched.getSuggestions();
      if (!suggestions.isEmpty()) {
        message.append("\nDid you mean ").append(String.join(" or ", suggestions)).append('?');
      }
    }
    if (command.getParent() == null) {
      message.append("\nStart with a command: ");
      message.append(String.join(", ", command.getSubcommands().keySet())).append('.');
    }
    return message + "\nSee '" + command.getCommandSpec().qualifiedName() + " --help'.";
  }

  private static int report(Console console, Throwable fault) {
    LoggerFactory.getLogger(Main.class).debug("The command failed", fault);
    if (ranOutOfMemory(fault)) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.error(
          "Out of memory, with a limit of "
              + megabytes
              + " MB. Allow more, as in JAVA_OPTS=-Xmx"
              + Math.max(1024, 2 * megabytes)
              + "m, or lower --threads, --effort or --state-limit.");
      return FAILED;
    }
    if (fault instanceof InputException) {
      console.error(String.valueOf(fault.getMessage()));
      return BAD_INPUT;
    }
    boolean worded = fault instanceof RunException || fault instanceof UncheckedIOException;
    console.error(
        worded
            ? String.valueOf(fault.getMessage())
            : fault + "\nAdd --verbose to see where it was thrown.");
    return FAILED;
  }

  private static boolean ranOutOfMemory(Throwable fault) {
    Throwable cause = fault;
    for (int depth = 0; cause != null && depth < 20; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }
}
