package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Signature;
import org.tarn.io.CorruptException;
import org.tarn.io.TarnException;
import org.tarn.io.TruncatedException;

/** Reads checked blocks from bytes. */
public final class BlockInput {
  private static final int LONGEST_MERGED_READ = 1 << 23;
  private static final int CHUNK = 1 << 18;

  private final Bytes bytes;

  /** A block's bytes, whose checks are left to the thread that uses them. */
  public record Fetched(String file, Extent extent, ByteBuffer bytes) {
    public Block check(BlockKind kind) throws TarnException {
      BlockHeader header = BlockHeader.parse(file, extent.offset(), bytes);
      if (header.kind() != kind || header.storedLength() != extent.storedLength()) {
        throw new CorruptException(
            file,
            extent.offset(),
            "a " + kind + " block of " + extent.storedLength() + " bytes belongs here");
      }
      return new Block(file, header, bytes.slice(BlockHeader.LENGTH, header.storedLength()));
    }
  }

  public BlockInput(Bytes bytes) {
    this.bytes = bytes;
  }

  public String name() {
    return bytes.name();
  }

  public boolean reaches(long end) throws IOException {
    return bytes.reach(end) == end;
  }

  /** Throws unless the file holds a structure, such as "the frame set", to its end. */
  void requireWhole(long start, long end, String structure) throws IOException {
    if (!reaches(end)) {
      throw new TruncatedException(name(), start, structure);
    }
  }

  public void checkSignature() throws IOException {
    Signature.check(name(), read(0, (int) bytes.reach(Signature.LENGTH)).array());
  }

  /** Reads the header of a block, and makes sure that the file holds the block whole. */
  public BlockHeader header(long offset) throws IOException {
    requireWhole(offset, offset + BlockHeader.LENGTH, "the block");
    BlockHeader header = BlockHeader.parse(name(), offset, read(offset, BlockHeader.LENGTH));
    requireWhole(offset, header.end(), "the " + header.kind() + " block");
    return header;
  }

  public Block block(BlockHeader header) throws IOException {
    long start = header.offset() + BlockHeader.LENGTH;
    return new Block(name(), header, read(start, header.storedLength()));
  }

  /** Reads a block that is known to lie within the file. */
  public Block block(Extent extent, BlockKind kind) throws IOException {
    return fetch(List.of(extent)).get(0).check(kind);
  }

  /** Reads blocks that are known to lie within the file; neighbours take one read together. */
  public List<Fetched> fetch(List<Extent> extents) throws IOException {
    List<Fetched> fetched = new ArrayList<>(extents.size());
    for (int first = 0, next; first < extents.size(); first = next) {
      long start = extents.get(first).offset();
      next = first + 1;
      while (next < extents.size()
          && extents.get(next).offset() == extents.get(next - 1).end()
          && extents.get(next).end() - start <= LONGEST_MERGED_READ) {
        next++;
      }
      ByteBuffer span = read(start, (int) (extents.get(next - 1).end() - start));
      for (Extent extent : extents.subList(first, next)) {
        ByteBuffer block =
            span.slice((int) (extent.offset() - start), (int) (extent.end() - extent.offset()));
        fetched.add(new Fetched(name(), extent, block.order(ByteOrder.LITTLE_ENDIAN)));
      }
    }
    return fetched;
  }

  /** Reads as much of a range as the file has. */
  public ByteBuffer readUpTo(long position, int length) throws IOException {
    return read(position, (int) Math.max(0, bytes.reach(position + length) - position));
  }

  /** Goes through a range that lies within the file. */
  public void forEachChunk(long start, long end, ByteSink sink) throws IOException {
    for (long at = start; at < end; at += CHUNK) {
      sink.accept(read(at, (int) Math.min(CHUNK, end - at)));
    }
  }

  private ByteBuffer read(long position, int length) throws IOException {
    byte[] target = new byte[length];
    if (length > 0) {
      bytes.read(position, target);
    }
    return ByteBuffer.wrap(target).order(ByteOrder.LITTLE_ENDIAN);
  }
}
