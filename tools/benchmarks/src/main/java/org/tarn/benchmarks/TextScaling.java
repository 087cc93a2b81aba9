package org.tarn.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryReader;
import org.tarn.formats.TrajectoryWriter;

/**
 * Reads a box of water in each text format, then ten times the atoms and ten times the frames.
 * Prints the reading thread's best CPU time as ratios, and the live heap at the last frame.
 */
public final class TextScaling {
  private static final int WATERS = 10_000;
  private static final int FRAMES = 10;
  private static final int ROUNDS = 3;

  private record Cost(double seconds, double heapMegabytes) {}

  private TextScaling() {}

  /** Runs the measurement. */
  public static void main(String[] arguments) throws IOException {
    System.out.println("format     MB/s  10x atoms  10x frames  heap MB  at 10x frames");
    for (String format : List.of("lammpstrj", "xyz", "pdb", "gro")) {
      byte[] frame = frame(format, WATERS);
      Cost longer = measure(frame, 10 * FRAMES);
      Cost usual = measure(frame, FRAMES);
      Cost larger = measure(frame(format, 10 * WATERS), FRAMES);
      System.out.printf(
          Locale.ROOT,
          "%-9s %5.0f %10.1f %11.1f %8.1f %14.1f%n",
          format,
          frame.length * 1e-6 * FRAMES / usual.seconds(),
          larger.seconds() / usual.seconds(),
          longer.seconds() / usual.seconds(),
          usual.heapMegabytes(),
          longer.heapMegabytes());
    }
  }

  private static byte[] frame(String format, int waters) throws IOException {
    int atoms = 3 * waters;
    Frame frame = new Frame(atoms).setStep(0).setCell(UnitCell.orthorhombic(9, 9, 9, "nm"));
    int[] points = new Random(1).ints(3L * atoms, 0, 9000).toArray();
    frame.put(Values.onGrid(Channel.positions("nm"), points, new Grid(1000)));
    if (format.equals("lammpstrj")) {
      // A prime stride puts the rows out of order, as a parallel run does.
      long[] ids = LongStream.range(0, atoms).map(i -> i * 7919 % atoms + 1).toArray();
      frame.put(Channel.perAtom("id", ElementType.I64, 1, Units.NONE), ids);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ExportOptions options = ExportOptions.DEFAULT.withTopology(water(waters));
    try (TrajectoryWriter writer = OutputFormat.of(format).open(bytes, format, options)) {
      writer.write(frame);
    }
    return bytes.toByteArray();
  }

  private static Topology water(int copies) {
    OptionalDouble none = OptionalDouble.empty();
    List<Topology.Atom> atoms =
        Stream.of("OW", "HW1", "HW2").map(n -> new Topology.Atom(n, "", "", none, none)).toList();
    Topology.Chain chain =
        new Topology.Chain("", "", List.of(new Topology.Residue("SOL", 0, "", atoms)));
    Topology.Molecule molecule = new Topology.Molecule("SOL", List.of(chain), List.of());
    return new Topology(List.of(new Topology.Group(molecule, copies, 1, 1)));
  }

  private static Cost measure(byte[] text, int frames) throws IOException {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double seconds = Double.MAX_VALUE;
    double heap = 0;
    for (int round = 0; round < ROUNDS; round++) {
      List<InputStream> copies =
          Stream.<InputStream>generate(() -> new ByteArrayInputStream(text)).limit(frames).toList();
      InputStream file = new SequenceInputStream(Collections.enumeration(copies));
      long start = clock.getCurrentThreadCpuTime();
      try (TrajectoryReader reader = Input.open(file, "water").read(ImportOptions.DEFAULT)) {
        Frame frame = new Frame();
        for (int i = 0; i < frames; i++) {
          if (!reader.next(frame)) {
            throw new IOException("frame " + i + " is missing");
          }
        }
        seconds = Math.min(seconds, (clock.getCurrentThreadCpuTime() - start) * 1e-9);
        ManagementFactory.getMemoryMXBean().gc();
        heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() * 1e-6;
      }
    }
    return new Cost(seconds, heap);
  }
}
