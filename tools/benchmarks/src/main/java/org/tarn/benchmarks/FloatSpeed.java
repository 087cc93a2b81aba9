package org.tarn.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Grid;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.io.ByteSource;

/**
 * Times molecular-float on the positions of some float files, against molecular on the same
 * positions on XTC's grid of 0.001 nm. Both go through the writer and the reader, in memory, on one
 * thread and by its CPU time.
 */
public final class FloatSpeed {
  /** The frames are repeated up to this many atoms, so that fitting models has its usual share. */
  private static final long ATOMS = Long.getLong("atoms", 5_000_000);

  /** The contenders take turns, so that a busy spell slows both. */
  private static final int TURNS = 3;

  private final WriterOptions options;
  private final List<Frame> frames = new ArrayList<>();
  private double encodeSeconds = Double.POSITIVE_INFINITY;
  private double decodeSeconds = Double.POSITIVE_INFINITY;

  private FloatSpeed(String codec) {
    options = WriterOptions.DEFAULT.withCodec(codec).withFramesPerSet(32);
  }

  /** Takes the files, and prints a row of a table for each. */
  public static void main(String[] arguments) throws IOException {
    System.out.println(
        "| million atoms/s | decode | molecular | ratio | encode | molecular | ratio |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    for (String file : arguments) {
      FloatSpeed floats = new FloatSpeed("molecular-float");
      FloatSpeed points = new FloatSpeed("molecular");
      load(Path.of(file), floats.frames, points.frames);
      for (int turn = 0; turn < TURNS; turn++) {
        floats.measure();
        points.measure();
      }
      double millions = floats.frames.size() * (floats.frames.get(0).atomCount() / 1e6);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %.2f | %.1f | %.1f | %.2f |%n",
          Path.of(file).getFileName(),
          millions / floats.decodeSeconds,
          millions / points.decodeSeconds,
          points.decodeSeconds / floats.decodeSeconds,
          millions / floats.encodeSeconds,
          millions / points.encodeSeconds,
          points.encodeSeconds / floats.encodeSeconds);
    }
  }

  private static void load(Path file, List<Frame> floats, List<Frame> points) throws IOException {
    try (FrameSource reader = Input.open(file).read(ImportOptions.DEFAULT)) {
      for (Frame frame = new Frame(); reader.next(frame); ) {
        Values positions = frame.get(Channel.POSITIONS).orElseThrow();
        Channel channel = positions.channel();
        double resolution = channel.unit().equals(Units.NANOMETRE) ? 1000 : 100;
        double[] values = positions.doubles();
        int[] rounded = new int[values.length];
        Arrays.setAll(rounded, i -> (int) Math.rint(values[i] * resolution));
        Object copy =
            positions.array() instanceof float[] single ? single.clone() : (Object) values.clone();
        floats.add(like(frame, Values.of(channel, copy)));
        points.add(like(frame, Values.onGrid(channel, rounded, new Grid(resolution))));
      }
    }
    // Whole sets only, so that no set has a jump back to the start.
    int once = floats.size() < 32 ? floats.size() : floats.size() / 32 * 32;
    for (List<Frame> frames : List.of(floats, points)) {
      frames.subList(once, frames.size()).clear();
      while ((long) frames.size() * frames.get(0).atomCount() < ATOMS) {
        frames.addAll(List.copyOf(frames.subList(0, once)));
      }
    }
  }

  private static Frame like(Frame source, Values positions) {
    Frame frame = new Frame(source.atomCount()).put(positions);
    source.cell().ifPresent(frame::setCell);
    return frame;
  }

  private void measure() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out);
    byte[] archive = out.toByteArray();
    encodeSeconds =
        Math.min(
            encodeSeconds, Timing.bestSeconds(1, () -> write(OutputStream.nullOutputStream())));
    decodeSeconds = Math.min(decodeSeconds, Timing.bestSeconds(1, () -> read(archive)));
  }

  private void write(OutputStream out) throws IOException {
    try (TarnWriter writer = TarnWriter.create(out, options)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
  }

  private void read(byte[] archive) throws IOException {
    try (TarnReader reader =
        TarnReader.open(ByteSource.of(archive), ReaderOptions.DEFAULT.withThreads(1))) {
      XtcFrames.drain(reader.frames(), new float[3 * frames.get(0).atomCount()]);
    }
  }
}
