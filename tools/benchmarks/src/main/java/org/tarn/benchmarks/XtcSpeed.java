package org.tarn.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryReader;
import org.tarn.formats.TrajectoryWriter;

/**
 * Times the XTC reader and writer for {@code xtc_speed.py}. Arguments: the number of threads, then
 * XTC files that fit the heap. Prints the best seconds for reading and for writing each file: CPU
 * time with one thread, and wall time with more.
 */
public final class XtcSpeed {
  private static final long ROUNDS_NANOS = 1_000_000_000;
  private static final int MIN_ROUNDS = 3;

  private interface Work {
    void run() throws IOException;
  }

  private XtcSpeed() {}

  /** Runs the measurement. */
  public static void main(String[] arguments) throws IOException {
    int threads = Integer.parseInt(arguments[0]);
    LongSupplier clock =
        threads == 1
            ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime
            : System::nanoTime;
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      Path file = Path.of(name);
      List<Frame> frames = load(file);
      float[] positions = new float[3 * frames.get(0).atomCount()];
      double read = best(clock, () -> read(file, threads, positions));
      System.out.println(read + " " + best(clock, () -> write(frames, threads)));
    }
  }

  private static double best(LongSupplier clock, Work work) throws IOException {
    long best = Long.MAX_VALUE;
    long end = clock.getAsLong() + ROUNDS_NANOS;
    for (int round = 0; round < MIN_ROUNDS || clock.getAsLong() < end; round++) {
      long start = clock.getAsLong();
      work.run();
      best = Math.min(best, clock.getAsLong() - start);
    }
    return best / 1e9;
  }

  /** Includes the SHA-256 of the file, and the conversion to floats that other readers make. */
  private static void read(Path file, int threads, float[] positions) throws IOException {
    try (TrajectoryReader reader =
        Input.open(file).read(ImportOptions.DEFAULT.withThreads(threads))) {
      for (Frame frame = new Frame(); reader.next(frame); ) {
        frame.get(Channel.POSITIONS).orElseThrow().copyTo(positions);
      }
    }
  }

  private static void write(List<Frame> frames, int threads) throws IOException {
    ExportOptions options = ExportOptions.DEFAULT.withThreads(threads);
    try (TrajectoryWriter writer =
        OutputFormat.of("xtc").open(OutputStream.nullOutputStream(), "nowhere", options)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
  }

  private static List<Frame> load(Path file) throws IOException {
    List<Frame> frames = new ArrayList<>();
    try (TrajectoryReader reader = Input.open(file).read(ImportOptions.DEFAULT)) {
      for (Frame frame = new Frame(); reader.next(frame); frame = new Frame()) {
        Values shared = frame.get(Channel.POSITIONS).orElseThrow();
        frames.add(
            frame.put(
                Values.onGrid(
                    shared.channel(), shared.ints().clone(), shared.grid().orElseThrow())));
      }
    }
    return frames;
  }
}
