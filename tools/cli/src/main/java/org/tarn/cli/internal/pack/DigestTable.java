package org.tarn.cli.internal.pack;

import java.util.OptionalLong;

/**
 * Counts frames by their digests, in an open-addressed table of longs so that millions fit. Each
 * counted frame can be claimed once by each input, so an input keeps the repeats within itself.
 */
final class DigestTable {
  private static final int HIGH = 0;
  private static final int LOW = 1;
  private static final int ORDINAL = 2;
  private static final int COUNT = 3;
  private static final int CLAIMS = 4;
  private static final int WIDTH = 5;

  private long[] slots = new long[64 * WIDTH];
  private int size;

  /** Claims count up from here, so that those of earlier inputs lapse without being cleared. */
  private long claimBase;

  void startInput() {
    claimBase += 1L << 40;
  }

  /**
   * Counts a frame of the archive.
   *
   * @param isOwn whether the current input gave it, and so cannot claim it
   */
  void add(FrameDigest digest, long ordinal, boolean isOwn) {
    if (4L * size >= 3L * (slots.length / WIDTH)) {
      grow();
    }
    int at = find(digest.high(), digest.low());
    size += slots[at + COUNT]++ == 0 ? 1 : 0;
    slots[at + HIGH] = digest.high();
    slots[at + LOW] = digest.low();
    slots[at + ORDINAL] = Math.max(slots[at + ORDINAL], ordinal);
    slots[at + CLAIMS] = claimBase + claims(at) + (isOwn ? 1 : 0);
  }

  /** Returns the last ordinal of such frames, unless the current input has claimed them all. */
  OptionalLong claim(FrameDigest digest) {
    int at = find(digest.high(), digest.low());
    if (claims(at) >= slots[at + COUNT]) {
      return OptionalLong.empty();
    }
    slots[at + CLAIMS] = claimBase + claims(at) + 1;
    return OptionalLong.of(slots[at + ORDINAL]);
  }

  private long claims(int at) {
    return Math.max(0, slots[at + CLAIMS] - claimBase);
  }

  private int find(long high, long low) {
    int at = Math.floorMod(low, slots.length / WIDTH) * WIDTH;
    while (slots[at + COUNT] != 0 && (slots[at + HIGH] != high || slots[at + LOW] != low)) {
      at = (at + WIDTH) % slots.length;
    }
    return at;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[Math.multiplyExact(old.length, 2)];
    for (int at = 0; at < old.length; at += WIDTH) {
      if (old[at + COUNT] != 0) {
        System.arraycopy(old, at, slots, find(old[at + HIGH], old[at + LOW]), WIDTH);
      }
    }
  }
}
