package org.tarn;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tarn.codec.Codecs;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Grid;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.io.ByteSource;

/** Frames that are a function of their ordinal, and ways to store and compare them. */
final class Fixtures {
  static final Codecs CODECS = Codecs.of(List.of(new OffsetCodec()));
  static final WriterOptions WRITING = WriterOptions.DEFAULT.withCodecs(CODECS);
  static final ReaderOptions READING = ReaderOptions.DEFAULT.withCodecs(CODECS);
  static final Channel POSITIONS = Channel.positions(Units.NANOMETRE);
  static final Channel VELOCITIES = Channel.perAtom("velocities", ElementType.F64, 3, "nm/ps");

  private Fixtures() {}

  /** Positions on a grid in every frame, and velocities in every third. */
  static Frame frame(long ordinal, int atoms) {
    Random random = new Random(ordinal);
    Frame frame = new Frame(atoms).setStep(100 * ordinal).setTime(0.2 * (double) ordinal, "ps");
    frame.setCell(UnitCell.orthorhombic(4 + random.nextFloat(), 5, 6, Units.NANOMETRE));
    frame.put(Values.onGrid(POSITIONS, random.ints(3L * atoms, 0, 5000).toArray(), new Grid(1000)));
    return ordinal % 3 == 0 ? frame.put(VELOCITIES, random.doubles(3L * atoms).toArray()) : frame;
  }

  static List<Frame> frames(int from, int to, int atoms) {
    return IntStream.range(from, to).mapToObj(ordinal -> frame(ordinal, atoms)).toList();
  }

  static Topology argon(int atoms) {
    Topology.Atom atom =
        new Topology.Atom("AR", "Ar", "", OptionalDouble.of(39.95), OptionalDouble.empty());
    Topology.Chain chain =
        new Topology.Chain("A", "", List.of(new Topology.Residue("AR", 1, "", List.of(atom))));
    Topology.Molecule molecule = new Topology.Molecule("argon", List.of(chain), List.of());
    return new Topology(List.of(new Topology.Group(molecule, atoms, 0, 1)));
  }

  static byte[] pack(List<Frame> frames, WriterOptions options) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, options)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
    return bytes.toByteArray();
  }

  static TarnReader open(byte[] archive) throws IOException {
    return TarnReader.open(ByteSource.of(archive), READING);
  }

  static Verification verify(byte[] archive) throws IOException {
    return Archives.verify(ByteSource.of(archive), READING, done -> {});
  }

  static List<String> spell(List<Frame> frames) {
    return frames.stream().map(Fixtures::spell).toList();
  }

  static List<String> spell(FrameSource frames) throws IOException {
    List<String> all = new ArrayList<>();
    try (frames) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        all.add(spell(frame));
      }
    }
    return all;
  }

  static List<String> spell(byte[] archive) throws IOException {
    try (TarnReader reader = open(archive)) {
      return spell(reader.frames());
    }
  }

  /** Returns everything about a frame but its ordinal, with floats as bits. */
  static String spell(Frame frame) {
    TreeMap<String, String> channels = new TreeMap<>();
    frame.values().forEach(v -> channels.put(v.channel().toString(), v.grid() + spell(v.array())));
    String time = frame.time().isPresent() ? frame.time() + frame.timeUnit() : "";
    String cell =
        frame
            .cell()
            .map(c -> c.toString() + c.isPeriodic(0) + c.isPeriodic(1) + c.isPeriodic(2))
            .orElse("");
    return frame.atomCount() + " " + frame.step() + time + cell + channels;
  }

  private static String spell(Object array) {
    if (array instanceof float[] floats) {
      return spell(
          IntStream.range(0, floats.length).map(i -> Float.floatToRawIntBits(floats[i])).toArray());
    }
    if (array instanceof double[] doubles) {
      return spell(Arrays.stream(doubles).mapToLong(Double::doubleToRawLongBits).toArray());
    }
    return Arrays.deepToString(new Object[] {array});
  }
}
