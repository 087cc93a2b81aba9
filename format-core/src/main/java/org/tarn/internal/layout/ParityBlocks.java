package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The kinds of skippable block that spec/parity.md defines, and the payload of the plan. */
public final class ParityBlocks {
  public static final int PLAN = 16;
  public static final int CHECKSUMS = 17;
  public static final int SHARDS = 18;
  public static final int SPARE_CONTENTS = 19;

  /** The header flags of all four: skippable. */
  public static final int FLAGS = 1;

  /** A share of parity counts millionths of the data. */
  public static final int WHOLE = 1_000_000;

  private ParityBlocks() {}

  public static boolean includes(BlockHeader header) {
    return header.kindCode() >= PLAN && header.kindCode() <= SPARE_CONTENTS;
  }

  /** Returns the header of one of these blocks. */
  public static BlockHeader header(int kind, long offset, ByteBuffer... payload) {
    return BlockHeader.of(kind, FLAGS, offset, payload);
  }

  public static ByteBuffer plan(int share) {
    return ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(0, share);
  }

  /** Returns the share that a plan asks for, or 0 if it is not well formed. */
  public static int shareOf(Block plan) {
    int share = plan.payload().remaining() == Integer.BYTES ? plan.payload().getInt() : 0;
    return share > 0 && share <= WHOLE ? share : 0;
  }
}
