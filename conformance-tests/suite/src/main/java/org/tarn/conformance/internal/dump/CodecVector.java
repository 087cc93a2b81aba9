package org.tarn.conformance.internal.dump;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.io.NotTarnException;
import org.tarn.io.UnknownCodecException;

/** Reads a bare codec vector: one tile's description, model and payload, without a container. */
public final class CodecVector {
  public static final String SUFFIX = ".vector";
  public static final String MAGIC = "TARNVEC1";

  /** The types in the order of their codes. */
  public static final List<TileType> TYPES =
      List.of(
          TileType.F32, TileType.F64, TileType.I32, TileType.I64, TileType.GRID, TileType.BYTES);

  private static final int MAX_BYTES = 1 << 27;

  private CodecVector() {}

  static Tile decode(ByteSource source) throws IOException {
    ByteBuffer in = ByteBuffer.allocate((int) Math.min(source.size(), MAX_BYTES));
    source.read(0, in.array(), 0, in.capacity());
    in.order(ByteOrder.LITTLE_ENDIAN);
    try {
      if (!US_ASCII.decode(take(in, MAGIC.length())).toString().equals(MAGIC)) {
        throw new NotTarnException(source.name());
      }
      int id = Short.toUnsignedInt(in.getShort());
      List<String> installed = Codecs.installed().all().stream().map(Codec::name).toList();
      Codec codec =
          Codecs.installed()
              .byId(id)
              .orElseThrow(() -> new UnknownCodecException(source.name(), 0, id, installed));
      Tile tile = tile(in);
      ByteBuffer model = take(in, in.getInt());
      ByteBuffer payload = take(in, in.getInt());
      if (!codec.accepts(tile.type())) {
        throw new DamagedPayloadException(codec.name() + " holds no " + tile.type() + " tiles");
      }
      codec.decode(payload, model.hasRemaining() ? codec.readModel(model) : null, tile);
      return tile;
    } catch (DamagedPayloadException e) {
      throw new CorruptException(source.name(), 0, String.valueOf(e.getMessage()), e);
    } catch (BufferUnderflowException e) {
      throw new CorruptException(source.name(), 0, "the vector ends inside a field", e);
    }
  }

  private static Tile tile(ByteBuffer in) throws DamagedPayloadException {
    int type = Byte.toUnsignedInt(in.get());
    int frames = in.getInt();
    int atoms = in.getInt();
    int components = in.getInt();
    double resolution = in.getDouble();
    if (type >= TYPES.size()
        || Math.min(frames, Math.min(atoms, components)) < 1
        || (double) frames * atoms * components > Tile.MAX_VALUES
        || (TYPES.get(type) == TileType.GRID
            && !(resolution >= 0x1p-100 && resolution <= 0x1p100))) {
      throw new DamagedPayloadException("the vector's type, shape or grid is out of range");
    }
    List<Optional<UnitCell>> cells = new ArrayList<>();
    while (cells.size() < frames) {
      int flags = in.get();
      cells.add(flags == 0 ? Optional.empty() : Optional.of(cell(in, flags)));
    }
    Tile tile = Tile.allocate(TYPES.get(type), frames, atoms, components).withCells(cells);
    return tile.type() == TileType.GRID ? tile.withGrid(new Grid(resolution)) : tile;
  }

  private static UnitCell cell(ByteBuffer in, int flags) {
    double[] vectors = new double[9];
    Arrays.setAll(vectors, i -> in.getDouble());
    return UnitCell.of(vectors, Units.UNKNOWN)
        .withOrigin(in.getDouble(), in.getDouble(), in.getDouble())
        .withPeriodic((flags & 8) != 0, (flags & 16) != 0, (flags & 32) != 0);
  }

  private static ByteBuffer take(ByteBuffer in, int length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    in.position(in.position() + length);
    return part;
  }
}
