package org.tarn.cli.internal.io;

import java.util.Locale;
import java.util.function.LongFunction;

/** A progress bar on standard error. It shows only on a terminal, and only for long work. */
public final class Progress implements AutoCloseable {
  private static final long FIRST_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int WIDTH = 30;

  private final Terminal terminal;
  private final String verb;
  private final long total;
  private final LongFunction<String> amount;
  private final long start = System.nanoTime();
  private long nextDrawing = FIRST_NANOS;

  /**
   * Starts the clock.
   *
   * @param total the work in any unit; 0 if it is not known, and the work done is then in bytes
   */
  public Progress(Terminal terminal, String verb, long total) {
    this(terminal, verb, total, Figures::bytes);
  }

  /** Starts the clock for work that is counted in frames. */
  public static Progress ofFrames(Terminal terminal, String verb, long total) {
    return new Progress(terminal, verb, total, done -> Figures.count(done, "frame"));
  }

  private Progress(Terminal terminal, String verb, long total, LongFunction<String> amount) {
    this.amount = amount;
    this.terminal = terminal;
    this.verb = verb;
    this.total = total;
  }

  /** Says how much of the work is done. Any thread may call it, as often as it likes. */
  public synchronized void update(long done) {
    long nanos = System.nanoTime() - start;
    if (terminal.errIsScreen() && nanos >= nextDrawing) {
      nextDrawing = nanos + REDRAW_NANOS;
      terminal.status(line(done, nanos / 1e9));
    }
  }

  String line(long done, double seconds) {
    if (total <= 0) {
      return verb + " " + amount.apply(done);
    }
    double share = Math.min(1, (double) done / total);
    int filled = (int) (share * WIDTH);
    String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
    long left = share > 0 ? Math.round(seconds * (1 - share) / share) : 0;
    return String.format(
        Locale.ROOT,
        "%s [%s] %3d%%  %d:%02d left",
        verb,
        bar,
        (int) (share * 100),
        left / 60,
        left % 60);
  }

  @Override
  public void close() {
    terminal.status("");
  }
}
