package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.cli.Run.tarn;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.cli.internal.io.Terminal;

class HelpTest {
  private static Run typed(String line) {
    return tarn((Object[]) line.split(" "));
  }

  @Test
  void helpExplainsEveryCommand() {
    for (String command : new Tarn(Terminal.system()).parser("").getSubcommands().keySet()) {
      assertEquals(tarn(command, "--help").out(), tarn("help", command).exits(0).out());
    }
    typed("help attachments extract").exits(0).prints("Usage: tarn attachments extract");
    typed("help pack md.xtc").exits(0).prints("Usage: tarn pack");
    for (String line : new String[] {"help", "help help", "help --help"}) {
      assertEquals(tarn("--help").out(), typed(line).exits(0).out());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "upack a.tarn, unpack",
    "upack a.tarn -o a.xtc, unpack",
    "pakc, pack",
    "ppack, pack",
    "PACK, pack",
    "extract a.tarn, unpack",
    "compress, pack",
    "check, verify",
    "repair, recover",
    "restor, restore",
    "attach, attachments",
    "version, --version",
    "help upack, unpack",
    "help extract, unpack",
    "attachments extarct, extract",
    "attachments ls, list",
    "pack a.xtc -o a.tarn --precison 1, --precision",
    "pack a.xtc -o a.tarn --profle=standard, --profile",
    "pack a.xtc -o a.tarn --remove, --remove-sources",
    "info a.tarn --jsno, --json"
  })
  void whatWasMeantIsSuggested(String line, String meant) {
    typed(line).exits(2, "(did you mean " + meant + "?)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"frobnicate", "md.xtc", "rm", "help zzz", "info a.tarn --colour"})
  void nothingIsSuggestedForAWordThatIsNearNothing(String line) {
    String message = typed(line).exits(2, "--help").err();
    assertFalse(message.contains("did you mean"), message);
  }
}
