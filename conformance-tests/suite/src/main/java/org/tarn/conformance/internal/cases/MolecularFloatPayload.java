package org.tarn.conformance.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.data.Grid;

/** Builds a molecular-float payload field by field, round given points and with random tails. */
final class MolecularFloatPayload {
  private record Change(boolean whole, long bits) {}

  private final TileType type;
  private final FloatMap map;
  private final Payload inner;
  private final Tile points;
  private final Map<Integer, Change> exceptions = new TreeMap<>();
  private int flags;
  private int order;
  private OptionalLong blank = OptionalLong.empty();
  private int[] stretches = {};
  private int[] edges = {};

  /** Takes a payload of the molecular codec. */
  MolecularFloatPayload(TileType type, FloatMap map, Payload inner) {
    this.type = type;
    this.map = map;
    this.inner = inner;
    points = inner.tile();
  }

  /** Takes points, and stores them in molecular's mode 0. */
  MolecularFloatPayload(TileType type, FloatMap map, Tile points) {
    this(type, map, packed(points));
  }

  private static Payload packed(Tile points) {
    BitWriter out = new BitWriter();
    out.write(0, 8);
    for (int component = 0; component < points.components(); component++) {
      out.write(0, 32);
      out.write(32, 6);
    }
    Arrays.stream(points.ints()).forEach(point -> out.write(point, 32));
    return Payload.of("molecular", points, out.toByteArray());
  }

  MolecularFloatPayload holding() {
    flags |= 1;
    return this;
  }

  /** Stores the points' cells as own edges, and leaves the tile without cells. */
  MolecularFloatPayload ownEdges(int... lengths) {
    flags |= 2;
    edges = lengths;
    return this;
  }

  /** Adds blank atoms: keep, skip and repeats for each stretch. */
  MolecularFloatPayload blanks(long bits, int... fields) {
    blank = OptionalLong.of(bits);
    stretches = fields;
    return this;
  }

  MolecularFloatPayload order(int bits) {
    order = bits;
    return this;
  }

  MolecularFloatPayload correct(int position, long difference) {
    exceptions.put(position, new Change(false, difference));
    return this;
  }

  MolecularFloatPayload replace(int position, long bits) {
    exceptions.put(position, new Change(true, bits));
    return this;
  }

  Payload build() {
    BitWriter tails = new BitWriter();
    Tile tile = tileOf(keptValues(tails));
    PayloadWriter model = map.fields(points.grid().resolution()).u8(blank.isPresent() ? 1 : 0);
    blank.ifPresent(model::i64);
    PayloadWriter out = new PayloadWriter().u8(flags);
    blank.ifPresent(bits -> out.varint(stretches.length / 3));
    Arrays.stream(stretches).forEach(out::varint);
    for (int i = 0; i < edges.length; i++) {
      out.svarint((long) edges[i] - (i < 3 ? 0 : edges[i - 3]));
    }
    out.section(exceptionBits()).section(tails.toByteArray()).bytes(inner.data());
    byte[] modelBytes = model.bytes(inner.model()).toByteArray();
    return new Payload(tile, 6, modelBytes, out.toByteArray(), inner.encoder());
  }

  private long[] keptValues(BitWriter tails) {
    Random random = new Random(points.length());
    int columns = points.atoms() * points.components();
    double[] numbers = new double[columns];
    long[] bits = new long[points.length()];
    for (int frame = 0; frame < points.frames(); frame++) {
      for (int i = 0, at = frame * columns; i < columns; i++, at++) {
        int point = points.ints()[at];
        if ((flags & 1) == 0 || frame == 0 || point != points.ints()[at - columns]) {
          numbers[i] = map.number(point, random, tails);
        }
      }
      double[] values = map.finish(numbers, points.cell(frame));
      for (int i = 0; i < columns; i++) {
        bits[frame * columns + i] =
            switch (type) {
              case F64 -> Double.doubleToRawLongBits(values[i]);
              case F32 -> Float.floatToRawIntBits((float) values[i]);
              default -> (long) values[i];
            };
      }
    }
    exceptions.forEach(
        (at, change) -> {
          if (at < bits.length) {
            bits[at] = change.bits + (change.whole ? 0 : bits[at]);
          }
        });
    return bits;
  }

  private Tile tileOf(long[] kept) {
    List<Boolean> isBlank = new ArrayList<>();
    for (int i = 0; i < stretches.length; i += 3) {
      for (int atom = 0; atom < (stretches[i] + stretches[i + 1]) * stretches[i + 2]; atom++) {
        isBlank.add(atom % (stretches[i] + stretches[i + 1]) >= stretches[i]);
      }
    }
    int atoms = points.atoms() + (int) isBlank.stream().filter(is -> is).count();
    Tile tile = Tile.allocate(type, points.frames(), atoms, points.components());
    for (int i = 0, next = 0; i < tile.length(); i++) {
      int atom = i / tile.components() % atoms;
      long bits = atom < isBlank.size() && isBlank.get(atom) ? blank.getAsLong() : kept[next++];
      switch (type) {
        case F64 -> tile.doubles()[i] = Double.longBitsToDouble(bits);
        case F32 -> tile.floats()[i] = Float.intBitsToFloat((int) bits);
        default -> tile.ints()[i] = (int) bits;
      }
    }
    Tile placed =
        edges.length > 0 ? tile : MolecularTiles.inCells(tile, f -> points.cell(f).orElse(null));
    return type == TileType.GRID ? placed.withGrid(new Grid(1e8)) : placed;
  }

  private byte[] exceptionBits() {
    BitWriter out = new BitWriter();
    out.writeExpGolomb(exceptions.size());
    out.write(order, 5);
    int next = 0;
    for (Map.Entry<Integer, Change> entry : exceptions.entrySet()) {
      out.writeExpGolomb((entry.getKey() - next) >> order);
      out.write(entry.getKey() - next, order);
      next = entry.getKey() + 1;
      out.writeBit(entry.getValue().whole);
      if (entry.getValue().whole) {
        out.write(entry.getValue().bits, 8 * type.width());
      } else {
        out.writeExpGolomb(Zigzag.encode(entry.getValue().bits) - 1);
      }
    }
    return out.toByteArray();
  }
}
