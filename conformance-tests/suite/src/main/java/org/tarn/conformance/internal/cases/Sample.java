package org.tarn.conformance.internal.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/** The frames and documents of the container's cases. */
final class Sample {
  static final Channel POSITIONS = Channel.positions("nm");
  static final Channel VELOCITIES = Channel.perAtom("velocities", ElementType.F64, 3, "nm/ps");
  static final Channel IDS = Channel.perAtom("id", ElementType.I32, 1, "1");
  static final Channel TAGS = Channel.perAtom("tag", ElementType.I64, 2, "1");
  static final Channel NAMES = Channel.perAtom("name", ElementType.TEXT, 1, "1");
  static final Channel ENERGY = Channel.perFrame("energy", ElementType.F64, 1, "kJ/mol");
  static final Channel MASSES = Channel.perAtom("mass", ElementType.F32, 1, "unknown").constant();
  static final UnitCell CUBE = UnitCell.orthorhombic(2, 2, 2, "nm");

  static final String TOPOLOGY =
      """
      {"molecules":[{"name":"ion","chains":[{"residues":[{"name":"NA","atoms":[{"name":"NA"}]}]}]},\
      {"name":"water","chains":[{"name":"W","segment":"SOLV","residues":[{"name":"SOL","number":1,\
      "insertion":"A","atoms":[{"name":"OW","element":"O","type":"OT","mass":15.9994,"charge":-0.834},\
      {"name":"HW1","mass":1.008,"charge":0},{"name":"HW2"}]}]}],"bonds":[[0,1],[0,2]]}],\
      "groups":[{"molecule":1,"copies":2,"first_residue":10,"residue_stride":1},{"molecule":0,"copies":1}]}""";

  static final String PROVENANCE =
      """
      {"producer":"corpus","sources":[{"name":"run.xtc","format":"xtc","sha256":"%s",\
      "properties":{"title":"water"}}],"losses":[{"channel":"positions","method":"grid",\
      "promise":"bound","amount":0.0005},{"channel":"positions","method":"sorted","promise":"none",\
      "keeps_atom_order":false}],"user":{"project":"Gr\\u00f6\\u00dfe"}}"""
          .formatted("0123456789abcdef".repeat(4));

  private Sample() {}

  /** Returns a frame whose values differ from those of every other number, atom and channel. */
  static Frame frame(int number, int atoms, Channel... channels) {
    Frame frame = new Frame(atoms);
    for (Channel channel : channels) {
      int base = channel.name().length() + (channel.variesByFrame() ? 100 * number : 0);
      int count = channel.components() * (channel.variesByAtom() ? atoms : 1);
      IntStream values = IntStream.range(base, base + count);
      frame.put(
          channel,
          switch (channel.type()) {
            case F32 -> Tiles.floats(values.mapToDouble(v -> v / 8.0).toArray());
            case F64 -> values.mapToDouble(v -> v / -7.0).toArray();
            case I32 -> values.map(v -> v - 50).toArray();
            case I64 -> values.mapToLong(v -> v * 0x1_0000_0001L).toArray();
            case TEXT -> values.mapToObj(v -> "C" + v).toArray(String[]::new);
          });
    }
    return frame;
  }

  static List<Frame> frames(int count, IntFunction<Frame> frame) {
    return IntStream.range(0, count).mapToObj(frame).toList();
  }

  /** Returns frames of two atoms with a step, a time and positions. */
  static List<Frame> run(int first, int count) {
    return frames(count, f -> timed(first + f, frame(first + f, 2, POSITIONS)));
  }

  static Frame timed(int number, Frame frame) {
    return frame.setStep(500L * number).setTime(0.25 * number, "ps");
  }

  static Frame onGrid(Channel channel, double resolution, int... points) {
    return new Frame(points.length / channel.components())
        .put(Values.onGrid(channel, points, new Grid(resolution)));
  }

  /** Returns an unfinished archive of sets of two frames. */
  static ArchiveBuilder sets(int count) {
    ArchiveBuilder archive = new ArchiveBuilder();
    IntStream.range(0, count).forEach(set -> archive.set(run(2 * set, 2)));
    return archive;
  }

  /** Returns a tile of two frames that needs a model, which differs with the number. */
  static Payload withModel(int number) {
    Tile tile = Tiles.onGrid(Tiles.walk(2, 40, 3, 0.002 * (1 << (2 * number))), 1000);
    Payload payload = Payload.encode("molecular", tile).get(0);
    if (payload.model().length == 0) {
      throw new IllegalStateException("the sample is too small to earn a model");
    }
    return payload;
  }

  static FrameSet setOf(Payload... payloads) {
    return FrameSet.ofPayloads(List.of(payloads));
  }

  static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static UnaryOperator<byte[]> longerBy(int bytes) {
    return whole -> Arrays.copyOf(whole, whole.length + bytes);
  }

  /** Flips the lowest bit of a byte, counted from the end if the index is negative. */
  static UnaryOperator<byte[]> flip(int index) {
    return bytes -> {
      bytes[Math.floorMod(index, bytes.length)] ^= 1;
      return bytes;
    };
  }
}
