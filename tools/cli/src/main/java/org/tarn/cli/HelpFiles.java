package org.tarn.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.tarn.cli.internal.io.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Writes the man pages and the shell completion from the commands' own help, for the build. */
public final class HelpFiles {
  private HelpFiles() {}

  /** Takes the folder to fill and the version. */
  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0]);
    CommandLine tarn = new Tarn(Terminal.system()).parser("");
    Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
    Files.writeString(completions.resolve("tarn"), AutoComplete.bash("tarn", tarn));
    writePages(tarn, Files.createDirectories(share.resolve("man/man1")), arguments[1]);
  }

  private static void writePages(CommandLine command, Path folder, String version)
      throws IOException {
    Files.writeString(folder.resolve(title(command) + ".1"), page(command, version));
    for (CommandLine subcommand : command.getSubcommands().values()) {
      writePages(subcommand, folder, version);
    }
  }

  private static String title(CommandLine command) {
    return command.getCommandSpec().qualifiedName("-");
  }

  private static String page(CommandLine command, String version) {
    CommandSpec spec = command.getCommandSpec();
    UsageMessageSpec usage = spec.usageMessage();
    StringBuilder page = new StringBuilder(".TH " + title(command).toUpperCase(Locale.ROOT));
    page.append(" 1 \"\" \"Tarn ").append(version).append("\"\n.ad l\n.nh\n");
    page.append(".SH NAME\n").append(text(title(command) + " - " + summary(spec)));
    String synopsis =
        command.setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF)).getHelp().synopsis(0);
    page.append(".SH SYNOPSIS\n").append(text(synopsis.replaceAll("\\s+", " ")));
    if (usage.description().length > 0) {
      page.append(".SH DESCRIPTION\n").append(text(usage.description()));
    }
    page.append(".SH OPTIONS\n");
    for (ArgSpec argument : spec.positionalParameters()) {
      item(page, argument.paramLabel(), argument.description());
    }
    for (OptionSpec option : spec.options()) {
      String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
      item(page, String.join(", ", option.names()) + value, option.description());
    }
    if (!command.getSubcommands().isEmpty()) {
      page.append(".SH COMMANDS\n");
      for (CommandLine subcommand : command.getSubcommands().values()) {
        item(page, title(subcommand) + "(1)", summary(subcommand.getCommandSpec()));
      }
    }
    page.append(".SH EXIT STATUS\n");
    for (Map.Entry<String, String> code : spec.root().usageMessage().exitCodeList().entrySet()) {
      item(page, code.getKey(), code.getValue());
    }
    return page.toString();
  }

  private static String summary(CommandSpec spec) {
    String[] header = spec.usageMessage().header();
    String[] lines = header.length > 0 ? header : spec.usageMessage().description();
    return lines.length > 0 ? lines[0] : "";
  }

  private static void item(StringBuilder page, String term, String... description) {
    page.append(".TP\n.B\n").append(text(term)).append(text(description));
  }

  /** Returns one line of roff that holds no request. */
  private static String text(String... lines) {
    String plain = String.join(" ", lines).replace("%n", " ").replace("%%", "%").strip();
    String escaped = plain.replace("\\", "\\e").replace("-", "\\-");
    return (plain.startsWith(".") || plain.startsWith("'") ? "\\&" : "") + escaped + "\n";
  }
}
