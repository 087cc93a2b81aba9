package org.tarn.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.util.Sha256;

/** Loads on a second core what a command will need, while the first parses its arguments. */
final class WarmUp extends Thread {
  private static final List<String> USING_CODECS =
      List.of("pack", "unpack", "restore", "verify", "info", "recover");

  private static final int ATOMS = 64;

  private final String command;

  private WarmUp(String command) {
    super("tarn-warm-up");
    this.command = command;
    setDaemon(true);
  }

  static WarmUp begin(String[] arguments) {
    WarmUp thread = new WarmUp(arguments.length > 1 ? arguments[0] : "");
    boolean isOfUse = USING_CODECS.contains(thread.command) || thread.command.equals("protect");
    if (isOfUse && Runtime.getRuntime().availableProcessors() > 1) {
      thread.start();
    }
    return thread;
  }

  @Override
  public void run() {
    try {
      Sha256.newDigest();
      if (USING_CODECS.contains(command)) {
        Codecs.installed();
        // The first record to be hashed or compared makes Java generate classes.
        var unused =
            Set.copyOf(
                List.of(Channel.positions(Units.NANOMETRE), Channel.positions(Units.NANOMETRE)));
      }
      if (command.equals("pack")) {
        writeToNowhere();
      }
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError ignored) {
      // The command meets the same fault, and reports it.
    }
  }

  private static void writeToNowhere() throws IOException {
    WriterOptions options = WriterOptions.DEFAULT.withProfile(Profile.STANDARD).withThreads(1);
    try (TarnWriter writer = TarnWriter.create(OutputStream.nullOutputStream(), options)) {
      for (int step = 0; step < 4; step++) {
        int[] points = new int[3 * ATOMS];
        for (int i = 0; i < points.length; i++) {
          points[i] = 30 * i + (i * i + step) * 17 % 23;
        }
        Values positions =
            Values.onGrid(Channel.positions(Units.NANOMETRE), points, new Grid(1000));
        writer.write(new Frame().reset(ATOMS).setStep(step).put(positions));
      }
    }
  }

  /** Waits, so that no unpacked library is left behind. */
  void end() {
    try {
      join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
