package org.tarn.internal.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tarn.internal.layout.BlockKind;

/** Stores a second time what many frames depend on, once the file is long enough to afford it. */
final class SecondCopies {
  /** Leaves room for the closing below the 1,000,000 bytes from which copies are promised. */
  static final long LONG_FILE = 900 << 10;

  /** One bad sector cannot touch two copies that lie this far apart. */
  private static final int GAP = 4096;

  private final BlockOutput out;
  private final Map<Object, Owed> owed = new LinkedHashMap<>();

  /** Writes some blocks. */
  interface Copy {
    void write() throws IOException;
  }

  private record Owed(long notBefore, Copy copy) {}

  SecondCopies(BlockOutput out) {
    this.out = out;
  }

  /** Notes that something needs a copy. It replaces what was owed under the same key. */
  void owe(Object key, long originalEnd, Copy copy) {
    owed.put(key, new Owed(originalEnd + GAP, copy));
  }

  void writeDue() throws IOException {
    if (out.offset() < LONG_FILE) {
      return;
    }
    for (Iterator<Owed> all = owed.values().iterator(); all.hasNext(); ) {
      Owed next = all.next();
      if (next.notBefore() <= out.offset()) {
        all.remove();
        next.copy().write();
      }
    }
  }

  /** Writes the last copies, after padding if their originals are too near. */
  void writeAll() throws IOException {
    writeDue();
    if (out.offset() >= LONG_FILE && !owed.isEmpty()) {
      long start = owed.values().stream().mapToLong(Owed::notBefore).max().orElseThrow();
      out.write(BlockKind.PADDING, ByteBuffer.allocate((int) Math.max(0, start - out.offset())));
      writeDue();
    }
  }
}
