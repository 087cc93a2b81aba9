package org.tarn.papers.hrtc;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.Zigzag;

/** Steps through the segments of a payload, a chunk at a time. */
final class ChunkReader {
  static final int MAX_SEGMENTS = 1 << 16;

  private final BitReader in;
  private final int limit;
  private int[] buffer = new int[0];
  private int count;
  private int taken;

  ChunkReader(BitReader in, int tileValues) {
    this.in = in;
    limit = Math.min(MAX_SEGMENTS, tileValues);
  }

  /** Moves to the next segment. */
  void next() throws DamagedPayloadException {
    if (taken == count) {
      readChunk();
    }
    taken++;
  }

  int rise() {
    return Zigzag.decode(buffer[count - taken]);
  }

  long duration() {
    return Integer.toUnsignedLong(buffer[count + taken - 1]) + 1;
  }

  void requireEnd() throws DamagedPayloadException {
    if (taken < count) {
      throw new DamagedPayloadException("segments are left after the last frame");
    }
    in.requireEnd();
  }

  private void readChunk() throws DamagedPayloadException {
    long segments = in.readExpGolomb() + 1;
    if (segments > limit) {
      throw new DamagedPayloadException("a chunk of " + segments + " segments is too long");
    }
    count = (int) segments;
    taken = 0;
    if (buffer.length < 2 * count) {
      buffer = new int[2 * count];
    }
    VseDecoder.read(in, buffer, 2 * count);
  }
}
