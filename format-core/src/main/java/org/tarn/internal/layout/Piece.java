package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.io.CorruptException;

/** One block's share of a topology or an attachment. */
public record Piece(BlockKind kind, String name, long size, long position, EncodedTile bytes) {
  /**
   * Reads a piece.
   *
   * @param previous the piece that it has to continue; null if it has to be a first piece
   */
  public static Piece read(Block block, @Nullable Piece previous) throws CorruptException {
    FieldReader in = new FieldReader(block);
    BlockHeader header = block.header();
    BlockKind kind = header.kind();
    boolean topology = kind == BlockKind.TOPOLOGY;
    in.require(topology || kind == BlockKind.ATTACHMENT, "stands where a piece belongs");
    String name = in.string();
    in.require(name.isEmpty() == topology, "must have a name just if it is an attachment");
    long size = in.varint("size", 0, topology ? Limits.TOPOLOGY_BYTES : Long.MAX_VALUE);
    long position = in.varint("position", 0, size);
    in.require(
        previous == null ? position == 0 : previous.isFollowedBy(kind, name, size, position),
        "does not continue the pieces before it");
    int length = header.decodedLength();
    long most = Math.min(size - position, Tile.MAX_VALUES);
    in.within("decoded_length", Integer.toUnsignedLong(length), Math.min(size, 1), most);
    ByteBuffer data = in.rest();
    in.require(size > 0 || (header.codec() == 0 && !data.hasRemaining()), "is empty but has data");
    return new Piece(
        kind, name, size, position, new EncodedTile(length, header.codec(), null, data, length));
  }

  private boolean isFollowedBy(BlockKind nextKind, String nextName, long nextSize, long start) {
    return kind == nextKind && name.equals(nextName) && size == nextSize && end() == start;
  }

  private long end() {
    return position + bytes.decodedLength();
  }

  public boolean isFirst() {
    return position == 0;
  }

  public boolean isLast() {
    return end() == size;
  }

  public Piece renamed(String newName) {
    return new Piece(kind, newName, size, position, bytes);
  }

  public ByteBuffer[] payload() {
    ByteBuffer fields = new FieldWriter().string(name).varint(size).varint(position).finish();
    return new ByteBuffer[] {fields, bytes.data()};
  }
}
