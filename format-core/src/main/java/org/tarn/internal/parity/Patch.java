package org.tarn.internal.parity;

import java.io.IOException;
import org.tarn.internal.parity.Ranges.Range;
import org.tarn.io.ByteSource;

/** Bytes that belong at an offset of a damaged file. */
final class Patch {
  private final long offset;
  private final byte[] bytes;

  Patch(long offset, byte[] bytes) {
    this.offset = offset;
    this.bytes = bytes;
  }

  long end() {
    return offset + bytes.length;
  }

  int length() {
    return bytes.length;
  }

  /** Copies what lies in a range to an array whose index 0 stands for the offset {@code origin}. */
  void apply(Range range, byte[] target, long origin) {
    long start = Math.max(range.start(), offset);
    long end = Math.min(range.end(), end());
    if (start < end) {
      System.arraycopy(
          bytes, (int) (start - offset), target, (int) (start - origin), (int) (end - start));
    }
  }

  /** Counts the damaged bytes that this changes or adds, in a source with zeros past its end. */
  long changesTo(ByteSource source, Ranges damage) throws IOException {
    byte[] old = new byte[bytes.length];
    source.read(offset, old, 0, old.length);
    long size = source.size();
    long changes = 0;
    for (Range range : damage.within(offset, end())) {
      for (int i = (int) (range.start() - offset); i < range.end() - offset; i++) {
        changes += old[i] != bytes[i] || offset + i >= size ? 1 : 0;
      }
    }
    return changes;
  }
}
