package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tarn.cli.internal.io.Terminal;
import picocli.CommandLine;

/** Holds docs/commands.md to the commands and options that exist. */
class CommandsPageTest {
  private static String page() throws IOException {
    return Files.readString(Run.ROOT.resolve("docs/commands.md"));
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
