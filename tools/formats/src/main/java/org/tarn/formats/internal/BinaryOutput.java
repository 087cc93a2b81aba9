package org.tarn.formats.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes binary numbers to a stream through a buffer of fixed size. */
public final class BinaryOutput {
  private static final int CAPACITY = 1 << 16;

  private final OutputStream out;
  private final ByteBuffer buffer;

  /** Wraps a stream. */
  public BinaryOutput(OutputStream out, ByteOrder order) {
    this.out = out;
    buffer = ByteBuffer.allocate(CAPACITY).order(order);
  }

  /** Returns the buffer, with room for a few bytes that the caller puts. */
  public ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      drain();
    }
    return buffer;
  }

  /** Writes 32-bit integers. */
  public void putInts(int... values) throws IOException {
    for (int value : values) {
      room(Integer.BYTES).putInt(value);
    }
  }

  /** Writes single-precision numbers. */
  public void putFloats(float[] values) throws IOException {
    for (int done = 0; done < values.length; ) {
      int step = Math.min(values.length - done, room(Float.BYTES).remaining() / Float.BYTES);
      buffer.asFloatBuffer().put(values, done, step);
      buffer.position(buffer.position() + step * Float.BYTES);
      done += step;
    }
  }

  /** Writes double-precision numbers. */
  public void putDoubles(double[] values) throws IOException {
    for (int done = 0; done < values.length; ) {
      int step = Math.min(values.length - done, room(Double.BYTES).remaining() / Double.BYTES);
      buffer.asDoubleBuffer().put(values, done, step);
      buffer.position(buffer.position() + step * Double.BYTES);
      done += step;
    }
  }

  /** Writes bytes. */
  public void putBytes(byte[] bytes) throws IOException {
    drain();
    out.write(bytes);
  }

  /** Passes what is buffered on to the stream. */
  public void drain() throws IOException {
    int length = buffer.position();
    buffer.clear();
    out.write(buffer.array(), 0, length);
  }
}
