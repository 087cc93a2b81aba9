package org.tarn.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tarn.util.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Finds the command or option that an unknown word was meant to be. */
final class Suggestions {
  private static final int SHORTEST_ABBREVIATION = 3;

  /** What other programs call the work of each command. */
  private static final Map<String, List<String>> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("pack", List.of("archive", "compress", "create", "encode", "import", "zip")),
          Map.entry(
              "unpack",
              List.of(
                  "convert", "decode", "decompress", "export", "extract", "uncompress", "unzip")),
          Map.entry("info", List.of("describe", "inspect", "list", "ls", "show", "stat")),
          Map.entry("verify", List.of("check", "test", "validate")),
          Map.entry("cat", List.of("concat", "concatenate", "join", "merge")),
          Map.entry("protect", List.of("parity")),
          Map.entry("recover", List.of("fix", "repair", "rescue", "salvage")),
          Map.entry("compare", List.of("cmp", "diff")),
          Map.entry("bench", List.of("benchmark")),
          Map.entry("list", List.of("ls", "show")),
          Map.entry("extract", List.of("get", "unpack")));

  private Suggestions() {}

  /** Returns what to type in place of a word that a command does not know, if anything is near. */
  static Optional<String> of(String word, CommandLine command) {
    List<String> options = new ArrayList<>();
    for (OptionSpec option : command.getCommandSpec().options()) {
      if (!option.hidden() && option.longestName().startsWith("--")) {
        options.add(option.longestName().substring(2));
      }
    }
    String bare = word.replaceFirst("^-+", "").replaceFirst("=.*", "").toLowerCase(Locale.ROOT);
    Optional<String> option = nearest(bare, options).map(name -> "--" + name);
    if (word.startsWith("-")) {
      return option;
    }
    Collection<String> commands = command.getSubcommands().keySet();
    if (commands.isEmpty()) {
      return Optional.empty();
    }
    return commands.stream()
        .filter(name -> OTHER_NAMES.getOrDefault(name, List.of()).contains(bare))
        .findFirst()
        .or(() -> nearest(bare, commands))
        .or(() -> option);
  }

  private static Optional<String> nearest(String word, Collection<String> names) {
    return names.stream()
        .filter(name -> word.length() >= SHORTEST_ABBREVIATION && name.startsWith(word))
        .min((one, other) -> one.length() - other.length())
        .or(() -> Spelling.nearest(word, names));
  }
}
