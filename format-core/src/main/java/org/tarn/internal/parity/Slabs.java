package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.tarn.io.ByteSource;

/** The bytes of a group, in arrays that are reused and small enough for a tight heap to place. */
public final class Slabs {
  /** A multiple of every shard size, so that no shard lies in two slabs. */
  private static final int SLAB = 1 << 18;

  private final List<byte[]> slabs = new ArrayList<>();
  private int length;

  public int length() {
    return length;
  }

  /** Takes some of a buffer's bytes, up to the end of a slab, and advances it. */
  public void addSome(ByteBuffer bytes) {
    int count = Math.min(bytes.remaining(), SLAB - length % SLAB);
    bytes.get(slabAt(length), length % SLAB, count);
    length += count;
  }

  /** Forgets the first bytes, which fill whole slabs. */
  public void removeFirst(int count) {
    Collections.rotate(slabs, -(count / SLAB));
    length -= count;
  }

  /** Replaces all with a range of a source. */
  void load(ByteSource source, long start, int count) throws IOException {
    for (int done = 0; done < count; done += SLAB) {
      source.read(start + done, slabAt(done), 0, Math.min(SLAB, count - done));
    }
    length = count;
  }

  /** Fills the last shard up with zeros. */
  void pad(int shardSize) {
    int missing = Math.floorMod(-length, shardSize);
    if (missing > 0) {
      Arrays.fill(slabAt(length), length % SLAB, length % SLAB + missing, (byte) 0);
    }
  }

  ByteBuffer slice(int position, int count) {
    return ByteBuffer.wrap(slabAt(position), position % SLAB, count);
  }

  private byte[] slabAt(int position) {
    if (position / SLAB == slabs.size()) {
      slabs.add(new byte[SLAB]);
    }
    return slabs.get(position / SLAB);
  }
}
