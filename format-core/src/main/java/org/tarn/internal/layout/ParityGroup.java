package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The descriptor that each of a group's three parity blocks starts with.
 *
 * @param offset the offset of the first of those blocks
 * @param contentsOffset the block whose payload the closing after them repeats; 0 if none follows
 * @param hashStart where the hash of that closing's footer starts
 */
public record ParityGroup(Shape shape, long offset, long contentsOffset, long hashStart) {
  public static final int LENGTH = 56;
  private static final int CRC_AT = LENGTH - Integer.BYTES;

  /**
   * The bytes that a group covers, and how they are split and coded.
   *
   * @param share the parity that was asked for, in millionths of the data
   */
  public record Shape(
      long start, int length, int shardSize, int parityShards, int stripes, int share) {
    private static final int MOST_BYTES = 1 << 26;
    private static final int MOST_PARITY_BYTES = 1 << 25;
    private static final int MOST_DATA_SHARDS = 1 << 16;
    private static final int MOST_PARITY_PER_STRIPE = 32;

    public long end() {
      return start + length;
    }

    public int dataShards() {
      return (length - 1) / shardSize + 1;
    }

    public int shards() {
      return dataShards() + parityShards;
    }

    public int checksumBytes() {
      return Integer.BYTES * shards();
    }

    public int parityBytes() {
      return parityShards * shardSize;
    }

    private boolean isWithinLimits() {
      return length > 0
          && length <= MOST_BYTES
          && shardSize >= Long.BYTES
          && shardSize <= 1 << 16
          && Integer.bitCount(shardSize) == 1
          && dataShards() <= MOST_DATA_SHARDS
          && stripes > 0
          && stripes <= dataShards()
          && parityShards >= stripes
          && parityShards <= MOST_PARITY_PER_STRIPE * stripes
          && (long) parityShards * shardSize <= MOST_PARITY_BYTES
          && share > 0
          && share <= ParityBlocks.WHOLE;
    }
  }

  /**
   * Reads the descriptor at the start of a block's payload, whose other bytes may be damaged.
   *
   * @return null if it is damaged, is not well formed, or was written for another place
   */
  public static @Nullable ParityGroup read(BlockHeader header, ByteBuffer in) {
    if (in.remaining() < LENGTH || in.getInt(CRC_AT) != BlockHeader.crc(in.slice(0, CRC_AT))) {
      return null;
    }
    Shape shape =
        new Shape(
            in.getLong(8),
            in.getInt(16),
            in.getInt(20),
            in.getInt(24),
            in.getInt(28),
            in.getInt(32));
    ParityGroup group = new ParityGroup(shape, in.getLong(0), in.getLong(36), in.getLong(44));
    boolean valid =
        shape.isWithinLimits()
            && group.isBefore(shape.start(), shape.length())
            && group.isBefore(group.contentsOffset, BlockHeader.LENGTH)
            && group.isBefore(group.hashStart, 0)
            && group.owns(header);
    return valid ? group : null;
  }

  private boolean isBefore(long start, int length) {
    return offset >= 0 && start >= 0 && start <= offset - length;
  }

  private boolean owns(BlockHeader header) {
    Extent block = Extent.of(header);
    return header.kindCode() == ParityBlocks.SHARDS
        ? block.equals(shardBlock())
        : block.equals(firstBlock()) || block.equals(lastBlock());
  }

  public ByteBuffer toBytes() {
    ByteBuffer out = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    out.putLong(offset).putLong(shape.start()).putInt(shape.length()).putInt(shape.shardSize());
    out.putInt(shape.parityShards()).putInt(shape.stripes()).putInt(shape.share());
    out.putLong(contentsOffset).putLong(hashStart);
    return out.putInt(BlockHeader.crc(out.slice(0, CRC_AT))).flip();
  }

  /** One of the three blocks, as its kind and what follows the descriptor. */
  public record Part(int kind, ByteBuffer body) {}

  /** Returns the blocks in order, given the checksums and then the parity shards in one array. */
  public List<Part> parts(byte[] parity) {
    int split = shape.checksumBytes();
    Part checksums = new Part(ParityBlocks.CHECKSUMS, ByteBuffer.wrap(parity, 0, split));
    Part shards =
        new Part(ParityBlocks.SHARDS, ByteBuffer.wrap(parity, split, shape.parityBytes()));
    return List.of(checksums, shards, checksums);
  }

  /** Returns the three blocks, with their headers, as they lie in the file. */
  public byte[] blocks(byte[] parity) {
    ByteBuffer out = ByteBuffer.allocate((int) (end() - offset));
    for (Part part : parts(parity)) {
      long at = offset + out.position();
      out.put(ParityBlocks.header(part.kind(), at, toBytes(), part.body()).toBytes());
      out.put(toBytes()).put(part.body().duplicate());
    }
    return out.array();
  }

  public Extent firstBlock() {
    return new Extent(offset, LENGTH + shape.checksumBytes());
  }

  public Extent shardBlock() {
    return new Extent(firstBlock().end(), LENGTH + shape.parityBytes());
  }

  public Extent lastBlock() {
    return new Extent(shardBlock().end(), LENGTH + shape.checksumBytes());
  }

  /** Returns the offset of what follows the descriptor in one of the three blocks. */
  public static long bodyOf(Extent block) {
    return block.offset() + BlockHeader.LENGTH + LENGTH;
  }

  /** Returns the offset after the last of the three blocks. */
  public long end() {
    return lastBlock().end();
  }

  public boolean precedesClosing() {
    return contentsOffset != 0;
  }
}
