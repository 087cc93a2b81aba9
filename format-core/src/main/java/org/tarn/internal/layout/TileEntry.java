package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.io.CorruptException;

/** A tile as its frame table describes it. */
public record TileEntry(
    int channelIndex,
    Run run,
    long firstAtom,
    int atoms,
    int codec,
    @Nullable ModelReference model,
    Extent extent) {

  /** Returns the fields that a tile's payload starts with. */
  public static ByteBuffer label(int channelIndex, Run run, long firstAtom, int atoms) {
    FieldWriter out = new FieldWriter().varint(channelIndex);
    out.varint(run.frames().get(0)).varint(run.frames().size());
    return out.varint(firstAtom).varint(atoms).finish();
  }

  /** Checks that a block is this tile, and returns its codec's data. */
  public ByteBuffer dataOf(Block block) throws CorruptException {
    FieldReader in = new FieldReader(block);
    BlockHeader header = block.header();
    long[] label = {channelIndex, run.frames().get(0), run.frames().size(), firstAtom, atoms};
    for (long field : label) {
      in.require(in.varint("label", 0, Long.MAX_VALUE) == field, "is not the one in its table");
    }
    in.require(header.codec() == codec, "has another codec than its table says");
    TileType type = run.tileType();
    long least = run.values(atoms) * type.width();
    long most = type == TileType.BYTES ? Tile.MAX_VALUES : least;
    in.within("decoded_length", Integer.toUnsignedLong(header.decodedLength()), least, most);
    return in.rest();
  }

  /** Takes this tile out of its block, to be written to another archive. */
  public EncodedTile encoded(Block block, @Nullable StoredModel stored) throws CorruptException {
    if (stored != null && stored.codec() != codec) {
      throw block.corrupt("names a model of another codec");
    }
    return new EncodedTile(atoms, codec, stored, dataOf(block), block.header().decodedLength());
  }
}
