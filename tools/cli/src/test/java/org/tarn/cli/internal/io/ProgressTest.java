package org.tarn.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private Terminal terminal(boolean isScreen) {
    return new Terminal(
        InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false, isScreen);
  }

  @Test
  void showsTheShareAndTheTimeLeftOrElseTheAmount() {
    assertEquals(
        "packing [#######-----------------------]  25%  1:30 left",
        new Progress(terminal(true), "packing", 400).line(100, 30));
    assertEquals("packing 2.5 MB", new Progress(terminal(true), "packing", 0).line(2_500_000, 1));
    assertEquals(
        "unpacking 7 frames", Progress.ofFrames(terminal(true), "unpacking", 0).line(7, 1));
  }

  @Test
  void aMessageErasesTheBarWhichOnlyATerminalGets() {
    terminal(false).status("bar");
    assertEquals(0, err.size());
    Terminal screen = terminal(true);
    screen.status("bar");
    screen.note("x");
    assertTrue(err.toString(UTF_8).startsWith("\rbar\r\r   \rx"), err.toString(UTF_8));
  }
}
