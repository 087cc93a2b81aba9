package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.cli.internal.io.Terminal;
import picocli.CommandLine;

/** Runs the examples of docs/commands.md, and holds the page to the options that exist. */
class CommandsPageTest {
  private static final Pattern EXAMPLES = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
  private static final Pattern NEW_FILE = Pattern.compile("\\w+\\.(tarn|xtc|trr|dcd)|inputs");

  private static String page() throws IOException {
    return Files.readString(Run.ROOT.resolve("docs/commands.md"));
  }

  @Test
  void everyExampleSucceeds(@TempDir Path folder) throws IOException {
    for (Matcher block = EXAMPLES.matcher(page()); block.find(); ) {
      for (String line : block.group(1).lines().toList()) {
        tarn(Stream.of(line.split(" ")).skip(1).map(word -> placed(word, folder)).toArray())
            .exits(0);
      }
    }
    for (String whole : List.of("joined.tarn", "growing.tarn")) {
      assertArrayEquals(
          Files.readAllBytes(Run.EXAMPLE),
          tarn("unpack", folder.resolve(whole), "-o", "-", "--format", "xtc").bytes());
    }
  }

  private static Object placed(String word, Path folder) {
    if (word.startsWith("docs/")) {
      return Run.ROOT.resolve(word);
    }
    return NEW_FILE.matcher(word).matches() ? folder.resolve(word) : word;
  }

  @Test
  void thePageNamesEveryCommandAndEveryOptionOfPackAndUnpack() throws IOException {
    String page = page();
    CommandLine tarn = new Tarn(Terminal.system()).parser("");
    for (String command : tarn.getSubcommands().keySet()) {
      assertTrue(page.contains("`" + command + "`"), command);
      tarn(command, "--help").exits(0).prints("Usage: tarn " + command);
    }
    for (String command : List.of("pack", "unpack")) {
      for (var option : tarn.getSubcommands().get(command).getCommandSpec().options()) {
        assertTrue(Stream.of(option.names()).anyMatch(page::contains), option.longestName());
      }
    }
  }
}
