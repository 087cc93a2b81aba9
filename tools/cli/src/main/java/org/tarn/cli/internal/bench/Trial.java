package org.tarn.cli.internal.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.Consumer;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.compare.ErrorTally;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.io.ByteSource;

/**
 * What one codec made of a sample, in memory and on one thread.
 *
 * @param bytes the size of the whole archive
 */
record Trial(
    String codec, long bytes, ErrorTally errors, double packSeconds, double decodeSeconds) {
  /** Work is repeated for about this long, since its first runs wait for the JIT compiler. */
  private static final double SECONDS_PER_MEASURE = 0.5;

  private static final int MIN_RUNS = 3;
  private static final int MAX_RUNS = 40;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private interface Work {
    void run() throws IOException;
  }

  static Trial run(String codec, WriterOptions options, Sample sample) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    double pack = bestSeconds(() -> pack(sample, options, out));
    byte[] archive = out.toByteArray();
    ErrorTally errors = new ErrorTally();
    decode(
        archive,
        frame -> {
          Frame original = sample.frames().get((int) frame.ordinal());
          errors.add(
              ErrorTally.differences(
                  Sample.positions(original).doubles(), Sample.positions(frame).doubles()));
        });
    // Grid codecs give integers, and a reader wants floats: converting is part of their time.
    float[] floats =
        new float
            [sample.frames().stream().mapToInt(f -> Sample.positions(f).length()).max().orElse(0)];
    double decode =
        bestSeconds(() -> decode(archive, frame -> Sample.positions(frame).copyTo(floats)));
    return new Trial(codec, archive.length, errors, pack, decode);
  }

  private static void pack(Sample sample, WriterOptions options, ByteArrayOutputStream out)
      throws IOException {
    out.reset();
    try (TarnWriter writer = TarnWriter.create(out, options)) {
      for (Frame frame : sample.frames()) {
        writer.write(frame);
      }
    }
  }

  private static void decode(byte[] archive, Consumer<Frame> use) throws IOException {
    try (TarnReader reader = TarnReader.open(ByteSource.of(archive));
        FrameSource frames = reader.frames()) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        use.accept(frame);
      }
    }
  }

  private static double bestSeconds(Work work) throws IOException {
    double best = Double.POSITIVE_INFINITY;
    double total = 0;
    for (int run = 0; run < MIN_RUNS || (run < MAX_RUNS && total < SECONDS_PER_MEASURE); run++) {
      long start = nanos();
      work.run();
      double seconds = (nanos() - start) / 1e9;
      // Some systems count processor time in ticks that a short run does not fill.
      best = seconds > 0 ? Math.min(best, seconds) : best;
      total += seconds;
    }
    return best;
  }

  /** Processor time leaves out what other programs take. */
  private static long nanos() {
    return THREADS.isCurrentThreadCpuTimeSupported()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }
}
