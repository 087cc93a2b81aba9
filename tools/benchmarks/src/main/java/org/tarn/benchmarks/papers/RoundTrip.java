package org.tarn.benchmarks.papers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.io.ByteSource;

/**
 * An archive written to memory and read back on the calling thread.
 *
 * @param share the size of the whole archive, as a share of the raw floats
 * @param maxError the greatest error of a component
 * @param packSeconds the thread's CPU time for writing
 * @param decodeSeconds the thread's CPU time for reading
 */
record RoundTrip(double share, double maxError, double packSeconds, double decodeSeconds) {
  /** Returns the least times of several rounds, the first of which warms up the compiler. */
  static RoundTrip best(Positions positions, WriterOptions options, int rounds) throws IOException {
    RoundTrip best = of(positions, options);
    for (int round = 1; round < rounds; round++) {
      RoundTrip next = of(positions, options);
      best =
          new RoundTrip(
              next.share,
              next.maxError,
              Math.min(best.packSeconds, next.packSeconds),
              Math.min(best.decodeSeconds, next.decodeSeconds));
    }
    return best;
  }

  static RoundTrip of(Positions positions, WriterOptions options) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    double start = cpuSeconds();
    try (TarnWriter writer = TarnWriter.create(archive, options.withThreads(1))) {
      for (float[] frame : positions.frames()) {
        writer.write(new Frame(positions.atoms()).put(positions.channel(), frame));
      }
    }
    double packSeconds = cpuSeconds() - start;
    double decodeSeconds = 0;
    double maxError = 0;
    ByteSource bytes = ByteSource.of(archive.toByteArray());
    try (TarnReader reader = TarnReader.open(bytes, ReaderOptions.DEFAULT.withThreads(1));
        FrameSource source = reader.frames()) {
      Frame frame = new Frame();
      for (float[] original : positions.frames()) {
        start = cpuSeconds();
        if (!source.next(frame)) {
          throw new IOException("the archive has lost frames");
        }
        decodeSeconds += cpuSeconds() - start;
        float[] decoded = frame.positions();
        for (int i = 0; i < original.length; i++) {
          maxError = Math.max(maxError, Math.abs((double) original[i] - decoded[i]));
        }
      }
    }
    double share = (double) archive.size() / positions.rawBytes();
    return new RoundTrip(share, maxError, packSeconds, decodeSeconds);
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
