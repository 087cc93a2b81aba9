package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.Signature;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;

/**
 * Finds the bytes that belong to no intact block. Those past the end of the file are among them.
 */
public final class Damage {
  private Damage() {}

  /** Checks every block that ends after an offset. */
  public static Ranges find(BlockInput input, long from, LongConsumer progress) throws IOException {
    return find(input, from, Long.MAX_VALUE, progress);
  }

  /** Checks every block that has bytes in a range. All after the last of them counts as damaged. */
  static Ranges find(BlockInput input, long from, long to, LongConsumer progress)
      throws IOException {
    Ranges damage = new Ranges();
    if (!input.readUpTo(0, Signature.LENGTH).equals(ByteBuffer.wrap(Signature.bytes()))) {
      damage.add(0, Signature.LENGTH);
    }
    BlockChain chain = new BlockChain(input);
    long expected = chain.position();
    for (BlockHeader header;
        expected < to && (header = chain.nextOutsideSetsBefore(from)) != null; ) {
      damage.add(expected, header.offset());
      if (header.end() > from && BlockChain.intact(input, header) == null) {
        damage.add(header.offset(), header.end());
      }
      expected = chain.position();
      progress.accept(header.offset());
    }
    damage.add(expected, Long.MAX_VALUE);
    return damage;
  }
}
