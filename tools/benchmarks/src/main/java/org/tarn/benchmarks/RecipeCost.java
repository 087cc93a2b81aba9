package org.tarn.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Frame;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.RecipeWriter;
import org.tarn.formats.TrajectoryReader;

/** What recipes add to a pack on one thread: in bytes, in CPU time, and in heap as frames go on. */
public final class RecipeCost {
  private static final int ROUNDS = 4;
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private record Result(long bytes, long nanoseconds, long liveHeap) {}

  private RecipeCost() {}

  /** Takes files. After {@code --heap} come ones that can be repeated end to end. */
  public static void main(String[] arguments) throws IOException {
    boolean measuresHeap = false;
    for (String argument : arguments) {
      if (argument.equals("--heap")) {
        measuresHeap = true;
      } else if (measuresHeap) {
        heap(Path.of(argument));
      } else {
        cost(Path.of(argument));
      }
    }
  }

  private static void cost(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    long[] sizes = new long[2];
    long[] times = {Long.MAX_VALUE, Long.MAX_VALUE};
    for (int run = 0; run < 2 * ROUNDS; run++) {
      Result result = pack(bytes, 1, run % 2 == 1, WriterOptions.DEFAULT);
      sizes[run % 2] = result.bytes();
      times[run % 2] = Math.min(times[run % 2], result.nanoseconds());
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d bytes more on %d (%.2f%%), %.2f times the CPU time%n",
        file.getFileName(),
        sizes[1] - sizes[0],
        sizes[0],
        100.0 * (sizes[1] - sizes[0]) / sizes[0],
        (double) times[1] / times[0]);
  }

  private static void heap(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    WriterOptions small = WriterOptions.DEFAULT.withCodec("raw").withFramesPerSet(4);
    for (int copies : new int[] {3, 30}) {
      double megabytes = pack(bytes, copies, true, small).liveHeap() / 1e6;
      System.out.printf(
          Locale.ROOT, "%s, %d times: %.1f MB live%n", file.getFileName(), copies, megabytes);
    }
  }

  private static Result pack(byte[] file, int copies, boolean recipes, WriterOptions options)
      throws IOException {
    List<InputStream> parts =
        Stream.<InputStream>generate(() -> new ByteArrayInputStream(file)).limit(copies).toList();
    long start = CLOCK.getCurrentThreadCpuTime();
    long liveHeap = 0;
    Input input = Input.open(new SequenceInputStream(Collections.enumeration(parts)), "file");
    TarnWriter writer = TarnWriter.create(OutputStream.nullOutputStream(), options);
    try (writer;
        TrajectoryReader reader =
            (recipes ? input.keepingBytes() : input).read(ImportOptions.DEFAULT)) {
      RecipeWriter.Draft draft =
          recipes
              ? new RecipeWriter(writer, Optional.empty()).start(reader, Optional.empty())
              : null;
      for (Frame frame = new Frame(); reader.next(frame); ) {
        writer.write(frame);
        if (draft != null) {
          draft.add(frame, writer.frameCount() - 1);
        }
      }
      if (copies > 1) {
        System.gc();
        liveHeap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      }
      if (draft != null) {
        draft.finish().ifPresent(System.err::println);
      }
    }
    return new Result(writer.bytesWritten(), CLOCK.getCurrentThreadCpuTime() - start, liveHeap);
  }
}
