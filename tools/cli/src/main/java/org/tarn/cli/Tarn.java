package org.tarn.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The tarn command: parses the arguments, runs a subcommand and reports its failure. */
@Command(
    name = "tarn",
    header = "Archive molecular dynamics trajectories.",
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "An input is a path, an http(s) URL, or - for standard input.",
      "tarn help COMMAND explains a command."
    },
    exitCodeListHeading = "Exit codes:%n",
    exitCodeList = {"0:Done.", "1:Failed.", "2:Wrong usage.", "3:Done, but data was lost."})
public final class Tarn {
  /** In the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          // One a line.
          PackCommand.class,
          UnpackCommand.class,
          RestoreCommand.class,
          InfoCommand.class,
          VerifyCommand.class,
          CatCommand.class,
          ProtectCommand.class,
          RecoverCommand.class,
          AttachmentsCommand.class,
          DumpCommand.class,
          ConformanceCommand.class,
          CompareCommand.class,
          BenchCommand.class,
          CodecsCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final Terminal terminal;

  Tarn(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a command and ends the process. */
  public static void main(String[] arguments) {
    // No option is a date or an SQL type, and loading those classes takes time.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    NativeFolder.choose();
    // A worker that dies, say for lack of memory, must not leave the command waiting.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          Terminal.system().note("tarn: " + Errors.describe(failure));
          System.exit(ExitCode.FAILED);
        });
    WarmUp warmUp = WarmUp.begin(arguments);
    int exitCode = run(Terminal.system(), arguments);
    warmUp.end();
    System.exit(exitCode);
  }

  /** Runs a command and returns its {@link ExitCode}. */
  static int run(Terminal terminal, String... arguments) {
    try {
      return new Tarn(terminal).execute(arguments);
    } catch (ParameterException e) {
      terminal.note("tarn: " + explain(e));
      return ExitCode.USAGE;
    } catch (Throwable failure) {
      if (System.getProperty("tarn.trace") != null) {
        failure.printStackTrace(System.err);
      }
      terminal.note("tarn: " + Errors.describe(failure));
      return failure instanceof UsageException ? ExitCode.USAGE : ExitCode.FAILED;
    }
  }

  private static String nameAndVersion() {
    String version = Tarn.class.getPackage().getImplementationVersion();
    return "tarn " + Objects.requireNonNullElse(version, "(not packaged)");
  }

  Terminal terminal() {
    return terminal;
  }

  /** Returns the parser of one command or, if there is none of that name, of all. */
  CommandLine parser(String command) {
    // Reading every command's annotation takes time, and each is named after its class.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> type.getName().equalsIgnoreCase("org.tarn.cli." + command + "Command"))
            .filter(type -> type.getAnnotation(Command.class).name().equals(command))
            .toList();
    CommandLine parser = new CommandLine(this);
    for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
      parser.addSubcommand(type);
    }
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private int execute(String[] arguments) throws Exception {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      printHelp(topic(arguments));
      return ExitCode.DONE;
    }
    CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
    List<CommandLine> path = parser.parseArgs(arguments).asCommandLineList();
    CommandLine last = path.get(path.size() - 1);
    if (version) {
      terminal.print(nameAndVersion());
      return ExitCode.DONE;
    }
    if (help) {
      printHelp(last);
      return ExitCode.DONE;
    }
    if (last.getCommand() instanceof Callable<?> command) {
      return (Integer) command.call();
    }
    last.getUsageMessage(Ansi.OFF).lines().forEach(terminal::note);
    return ExitCode.USAGE;
  }

  /** Returns the command that the words after "help" name. */
  private CommandLine topic(String[] arguments) {
    CommandLine command = parser(arguments.length == 1 ? "" : arguments[1]);
    for (String word : List.of(arguments).subList(1, arguments.length)) {
      if (command.getSubcommands().containsKey(word)) {
        command = command.getSubcommands().get(word);
      } else if (!command.getSubcommands().isEmpty() && !word.matches("-.*|help")) {
        throw new UnmatchedArgumentException(command, List.of(word));
      }
    }
    return command;
  }

  private void printHelp(CommandLine command) throws IOException {
    for (String line : command.getUsageMessage(Ansi.OFF).lines().toList()) {
      terminal.print(line);
    }
  }

  private static String explain(ParameterException e) {
    String problem = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (!word.startsWith("-") && !e.getCommandLine().getSubcommands().isEmpty()) {
        problem = "there is no command '" + word + "'";
      }
      problem +=
          Suggestions.of(word, e.getCommandLine())
              .map(near -> " (did you mean " + near + "?)")
              .orElse("");
    }
    return problem + "; see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
  }
}
