package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.tarn.cli.internal.io.Terminal;

/** One run of the tarn command in this process. */
public final class Run {
  public static final Path ROOT = Path.of(System.getProperty("tarn.root"));

  /** 20 frames of 7,648 atoms. */
  public static final Path EXAMPLE = ROOT.resolve("docs/examples/ubiquitin.xtc");

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final int code;

  private Run(byte[] in, OutputStream sink, Object[] arguments) {
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(in), sink == null ? out : sink, err, false, false);
    code = Tarn.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  public static Run tarn(Object... arguments) {
    return new Run(new byte[0], null, arguments);
  }

  public static Run withInput(byte[] in, Object... arguments) {
    return new Run(in, null, arguments);
  }

  public static Run withOutput(OutputStream sink, Object... arguments) {
    return new Run(new byte[0], sink, arguments);
  }

  /** Checks the exit code, and that standard error holds each phrase. */
  public Run exits(int expected, String... phrases) {
    assertEquals(expected, code, err());
    for (String phrase : phrases) {
      assertTrue(err().contains(phrase), err());
    }
    return this;
  }

  /** Checks that standard output holds each phrase. */
  public Run prints(String... phrases) {
    for (String phrase : phrases) {
      assertTrue(out().contains(phrase), out());
    }
    return this;
  }

  public byte[] bytes() {
    return out.toByteArray();
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public String err() {
    return err.toString(UTF_8);
  }
}
