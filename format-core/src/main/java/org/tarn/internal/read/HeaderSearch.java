package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Predicate;
import org.tarn.internal.layout.BlockHeader;

/** Finds block headers by their sync bytes, where damage has broken the chain of lengths. */
public final class HeaderSearch {
  private static final int FIRST_WINDOW = 1 << 10;
  private static final int LARGEST_WINDOW = 1 << 16;

  /** A header with a matching checksum, and where it really lies. */
  public record Hit(long position, BlockHeader header) {
    /** Returns how far the block has moved from where it was written. */
    public long shift() {
      return position - header.offset();
    }
  }

  private HeaderSearch() {}

  /** Returns the first wanted header at or after an offset. */
  public static Optional<Hit> find(BlockInput input, long from, Predicate<Hit> wanted)
      throws IOException {
    // The header is often near, so the window starts small.
    int window = FIRST_WINDOW;
    for (long start = from;
        input.reaches(start + BlockHeader.LENGTH);
        start += window, window = Math.min(2 * window, LARGEST_WINDOW)) {
      ByteBuffer bytes = input.readUpTo(start, window + BlockHeader.LENGTH - 1);
      for (int at = 0; at + BlockHeader.LENGTH <= bytes.limit(); at++) {
        if (BlockHeader.startsAt(bytes, at)) {
          Hit hit = new Hit(start + at, BlockHeader.fields(bytes, at));
          if (wanted.test(hit)) {
            return Optional.of(hit);
          }
        }
      }
    }
    return Optional.empty();
  }
}
