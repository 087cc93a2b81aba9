package org.tarn.internal.read;

import java.io.IOException;
import org.tarn.io.ByteSource;

/** A file, or a stream whose length shows only at its end. */
public interface Bytes {
  static Bytes of(ByteSource source) throws IOException {
    long size = source.size();
    return new Bytes() {
      @Override
      public String name() {
        return source.name();
      }

      @Override
      public long reach(long end) {
        return Math.min(end, size);
      }

      @Override
      public void read(long position, byte[] target) throws IOException {
        source.read(position, target, 0, target.length);
      }
    };
  }

  String name();

  /** Returns {@code end}, or the length if that is less. */
  long reach(long end) throws IOException;

  /** Fills an array with bytes that {@link #reach} has found. */
  void read(long position, byte[] target) throws IOException;
}
