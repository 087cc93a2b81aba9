package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.FrameColumns;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.Run;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.work.ArrayPool;
import org.tarn.io.CorruptException;
import org.tarn.io.TooLargeException;
import org.tarn.io.UnknownCodecException;

/** Hands tiles and pieces to their codecs. Thread-safe. */
public final class TileDecoder {
  private final String file;
  private final Codecs codecs;
  private final ArrayPool arrays = new ArrayPool();

  public TileDecoder(String file, Codecs codecs) {
    this.file = file;
    this.codecs = codecs;
  }

  /** Returns all of a tile's values: a primitive array, or strings. */
  public Object decode(
      Block block, TileEntry entry, FrameColumns columns, @Nullable LoadedModel model)
      throws IOException {
    return open(block, entry, columns, model).decodeTo(entry.run().storedFrames().size()).values;
  }

  /** Checks a tile's block and model, and makes room for its values. Text is decoded at once. */
  OpenTile open(Block block, TileEntry entry, FrameColumns columns, @Nullable LoadedModel model)
      throws IOException {
    try {
      return prepare(block, entry, columns, model);
    } catch (OutOfMemoryError e) {
      throw tooLarge(entry.extent().offset(), e);
    }
  }

  /** How much room a codec works in is not known beforehand. */
  private TooLargeException tooLarge(long offset, OutOfMemoryError cause) {
    return new TooLargeException(file, "the tile at byte " + offset, cause);
  }

  private OpenTile prepare(
      Block block, TileEntry entry, FrameColumns columns, @Nullable LoadedModel model)
      throws IOException {
    Run run = entry.run();
    TileType type = run.tileType();
    long offset = entry.extent().offset();
    ByteBuffer data = entry.dataOf(block);
    Codec codec = codec(entry.codec(), type, offset);
    Model parsed = model == null ? null : model.parsedFor(entry, codec);
    int values = (int) run.values(entry.atoms());
    if (type == TileType.BYTES) {
      byte[] text = decodeBytes(codec, data, parsed, block.header().decodedLength(), offset);
      return new OpenTile(TextTiles.split(text, values, block));
    }
    List<Integer> frames = run.storedFrames();
    Object array = arrays.take(type, values);
    Tile tile =
        Tile.wrap(type, frames.size(), entry.atoms(), run.channel().components(), array)
            .withCells(columns.cellsFor(run.channel(), frames))
            .withFirstAtom((int) Math.min(entry.firstAtom(), Integer.MAX_VALUE));
    Grid grid = run.grid();
    Tile target = grid == null ? tile : tile.withGrid(grid);
    return new OpenTile(
        array,
        frames.size(),
        new OpenTile.Source() {
          @Override
          public Decoding open() throws DamagedPayloadException {
            return codec.open(data.slice().order(ByteOrder.LITTLE_ENDIAN), parsed, target);
          }

          @Override
          public IOException explain(Throwable failure) {
            return failure instanceof OutOfMemoryError full
                ? tooLarge(offset, full)
                : damaged(file, offset, codec, failure);
          }
        });
  }

  public byte[] decode(Piece piece, long offset) throws IOException {
    EncodedTile bytes = piece.bytes();
    if (piece.size() == 0) {
      return new byte[0];
    }
    Codec codec = codec(bytes.codec(), TileType.BYTES, offset);
    return decodeBytes(codec, bytes.data(), null, bytes.decodedLength(), offset);
  }

  /** Takes back what {@link #decode} returned, for another tile. */
  public void recycle(TileEntry entry, Object values) {
    if (entry.run().tileType() != TileType.BYTES) {
      arrays.give(entry.run().tileType(), values);
    }
  }

  private byte[] decodeBytes(
      Codec codec, ByteBuffer data, @Nullable Model model, int length, long offset)
      throws CorruptException {
    Tile tile = Tile.allocate(TileType.BYTES, 1, length, 1);
    run(codec, data, model, tile, offset);
    return tile.bytes();
  }

  private Codec codec(int id, TileType type, long offset) throws IOException {
    Codec codec = codecs.byId(id).orElse(null);
    if (codec == null) {
      List<String> installed = codecs.all().stream().map(Codec::name).toList();
      throw new UnknownCodecException(file, offset, id, installed);
    }
    if (!codec.accepts(type)) {
      throw new CorruptException(file, offset, codec.name() + " cannot hold " + type + " values");
    }
    return codec;
  }

  private void run(Codec codec, ByteBuffer data, @Nullable Model model, Tile tile, long offset)
      throws CorruptException {
    try {
      codec.decode(data.slice().order(ByteOrder.LITTLE_ENDIAN), model, tile);
    } catch (DamagedPayloadException | RuntimeException e) {
      throw damaged(file, offset, codec, e);
    }
  }

  /** A plugin that trips over a payload is reported like one that rejects it. */
  static CorruptException damaged(String file, long offset, Codec codec, Throwable cause) {
    String why = cause instanceof DamagedPayloadException ? cause.getMessage() : cause.toString();
    return new CorruptException(file, offset, codec.name() + " rejects the block: " + why, cause);
  }
}
