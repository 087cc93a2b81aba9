package org.tarn.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;

/** One call of a decoder, and its form as the bytes that the fuzzer mutates. */
record CodecInput(Codec codec, Tile tile, ByteBuffer model, ByteBuffer payload) {
  private static final List<TileType> TYPES = List.of(TileType.values());
  private static final int FIXED_BYTES = 23 + 12 * Double.BYTES;

  /** Tiles near the limit take too long to try often, so only one value of a byte asks for them. */
  private static final int LARGE = 0xA5;

  private static final int USUAL_VALUES = 1 << 13;

  /** Returns the call that some bytes stand for, if a container could make it. */
  static Optional<CodecInput> parse(byte[] input) {
    if (input.length < FIXED_BYTES) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(input).order(ByteOrder.LITTLE_ENDIAN);
    Codec codec = Codecs.installed().byId(in.getChar()).orElse(null);
    TileType type = TYPES.get(Math.floorMod(in.get(), TYPES.size()));
    boolean large = (in.get() & 0xFF) == LARGE;
    int frames = 1 + in.getChar();
    int atoms = 1 + (in.getInt() & (Tile.MAX_VALUES - 1));
    int components = Math.max(1, in.getChar());
    int skipped = Byte.toUnsignedInt(in.get());
    int cellFrames = Byte.toUnsignedInt(in.get());
    double resolution = in.getFloat();
    int modelLength = in.getInt();
    UnitCell cell = readCell(in);
    long values = (long) frames * atoms * components;
    if (codec == null
        || !codec.accepts(type)
        || values > (large ? Tile.MAX_VALUES : USUAL_VALUES)
        || (type == TileType.BYTES && values != atoms)
        || !(resolution >= 0x1p-100 && resolution <= 0x1p100)
        || modelLength < 0
        || modelLength > in.remaining()) {
      return Optional.empty();
    }
    List<Optional<UnitCell>> cells = new ArrayList<>();
    for (int frame = 0; frame < frames && cellFrames != 0; frame++) {
      cells.add((cellFrames >> (frame % 8) & 1) == 0 ? Optional.empty() : Optional.of(cell));
    }
    Tile tile =
        Tile.allocate(type, frames, atoms, components)
            .withCells(cells)
            .withFramesNeeded(Math.max(1, frames - skipped));
    ByteBuffer model = in.slice(in.position(), modelLength).order(ByteOrder.LITTLE_ENDIAN);
    in.position(in.position() + modelLength);
    return Optional.of(
        new CodecInput(
            codec,
            type == TileType.GRID ? tile.withGrid(new Grid(resolution)) : tile,
            model,
            in.slice().order(ByteOrder.LITTLE_ENDIAN)));
  }

  private static UnitCell readCell(ByteBuffer in) {
    int open = in.get();
    double[] vectors = new double[9];
    Arrays.setAll(vectors, i -> in.getDouble());
    return UnitCell.of(vectors, Units.NANOMETRE)
        .withOrigin(in.getDouble(), in.getDouble(), in.getDouble())
        .withPeriodic((open & 1) == 0, (open & 2) == 0, (open & 4) == 0);
  }

  private static void writeCell(UnitCell cell, ByteBuffer out) {
    out.put((byte) IntStream.range(0, 3).map(edge -> cell.isPeriodic(edge) ? 0 : 1 << edge).sum());
    out.asDoubleBuffer().put(cell.vectors()).put(cell.origin());
  }

  /** Returns bytes that parse to this call, but with its first cell in every frame. */
  byte[] toBytes() {
    ByteBuffer out =
        ByteBuffer.allocate(FIXED_BYTES + model.remaining() + payload.remaining())
            .order(ByteOrder.LITTLE_ENDIAN);
    out.putChar((char) codec.id()).put((byte) TYPES.indexOf(tile.type()));
    out.put((byte) (tile.length() > USUAL_VALUES ? LARGE : 0));
    out.putChar((char) (tile.frames() - 1))
        .putInt(tile.atoms() - 1)
        .putChar((char) tile.components());
    out.put((byte) 0).put((byte) (tile.cell(0).isPresent() ? 0xFF : 0));
    out.putFloat(tile.type() == TileType.GRID ? (float) tile.grid().resolution() : 1)
        .putInt(model.remaining());
    tile.cell(0).ifPresent(cell -> writeCell(cell, out));
    return out.position(FIXED_BYTES).put(model.duplicate()).put(payload.duplicate()).array();
  }
}
